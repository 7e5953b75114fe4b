import { expect, test } from 'vitest';
import { sharedData, skipShared } from '../support/shared';
import { jsonIn, runIn } from './support';

const linkIn = async (folder, command, ...more) => (await jsonIn(folder, `links ${command}`, ...more))[0];
const CENSUS = 'big-tree-inventory-erases-forest';

test.each(['t20.csv', 't25.csv'])('a census of big trees, %s, leaves the forest standing', async (name) => {
  const { receivedDbm, verdict } = await linkIn(CENSUS, `plan.json --trees ${name}`);
  expect(Math.abs(receivedDbm + 132)).toBeLessThan(4);
  expect(verdict).toMatch(/^Unlikely.*30 m tall, with the listed trees in it.*100.% guessed forest/);
});

test.skipIf(skipShared)('so does the real census of Rondônia', async () => {
  const census = ['--trees', sharedData('trees/rondonia-table/Censo_UPA04.csv')];
  const { receivedDbm, treesCrossed } = await linkIn(
    CENSUS,
    'plan.json --plot 1 --origin=-3.083,-59.932',
    ...census,
  );
  const whole = await linkIn(CENSUS, 'plan.json --plot 1 --origin=-3.083,-59.932 --complete', ...census);
  expect(Math.abs(receivedDbm + 132)).toBeLessThan(4);
  expect(whole.treesCrossed).toBeLessThan(treesCrossed / 2);
});

test('with --complete it replaces the forest, and the verdict says so', async () => {
  const { receivedDbm, verdict } = await linkIn(CENSUS, 'plan.json --trees t25.csv --complete');
  expect(receivedDbm).toBeGreaterThan(-100);
  expect(verdict).toMatch(/except where all the trees are listed.*% listed trees/);
  expect(await runIn(CENSUS, 'links plan.json --complete')).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/--complete needs --trees FILE/),
  });
});

test('a track half a metre wide changes nothing', async () => {
  const [cut, whole] = await Promise.all(
    ['plan.json', 'whole.json'].map((name) => linkIn('track-of-any-width', name)),
  );
  expect(Math.abs(cut.receivedDbm - whole.receivedDbm)).toBeLessThanOrEqual(1);
  expect(cut.verdict).toMatch(/longer than any measurement behind the model \(1.50.km\)/);
});

test('level terrain and flat ground agree at 30 MHz', async () => {
  const [flat, level] = await Promise.all(
    ['flat', 'terrain'].map((ground) => linkIn('level-terrain-low-vhf', `plan.json --ground ${ground}`)),
  );
  expect(Math.abs(flat.pathLossDb - level.pathLossDb)).toBeLessThan(1);
});

test('the sea costs what Py1812 gives for it', async () => {
  const [{ pathLossDb }] = await jsonIn(
    'sea-water-vhf',
    'predict mast.json --points far.csv --dem sea.tif --dem-unit m',
  );
  expect(Math.abs(pathLossDb - 115.5)).toBeLessThan(1);
});

test('a small gap of zeros in terrain is filled in, with a warning', async () => {
  const [holed, whole] = await Promise.all(
    ['void.tif', 'whole.tif'].map((name) =>
      runIn('terrain-small-zero-void', `links plan.json --json --dem ${name}`),
    ),
  );
  expect([holed, whole].map(({ stderr }) => /exactly 0 with a cliff/.test(stderr))).toEqual([true, false]);
  expect(
    Math.abs(JSON.parse(holed.stdout)[0].receivedDbm - JSON.parse(whole.stdout)[0].receivedDbm),
  ).toBeLessThan(2);
});
