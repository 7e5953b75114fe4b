/** @module-tag long */
// Each dirty server must give what a clean one gives for the same land.
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { parseProject } from '@/lib/plan/file/parse';
import { canopyOf, startCanopyServer } from '../support/canopy-server';
import { scratchFolder } from '../support/scratch';
import { startTileServer, withFlatSea, withSpike } from '../support/tile-server';
import { fetched, started } from '../world/support';
import { faultPath, runIn } from './support';

const { file } = scratchFolder();
const serve = (...args: Parameters<typeof startTileServer>) => started(startTileServer(...args));

async function link(folder, plan, radio, ...flags) {
  const { stdout, stderr } = await runIn(folder, `links ${plan} --json --radio ${radio}`, ...flags);
  return { ...JSON.parse(stdout)[0], stderr };
}

/** West of it the canopy map knows nothing. */
const SHORE = -59.985352;
const serveCanopy = (before?) =>
  started(
    startCanopyServer(
      canopyOf((longitude) => (longitude < SHORE ? NaN : 30)),
      before,
    ),
  );

test('sea-at-zero-is-forest', async () => {
  const canopy = await serveCanopy();
  const coast = (longitude) => (longitude < SHORE ? -80 : 2);
  const over = async (ground) =>
    link(
      'sea-at-zero-is-forest',
      'shore.json',
      'meshtastic-915',
      ...['--canopy-tiles', canopy.url, '--terrain-tiles', (await serve(ground)).url],
    );
  const [bed, level] = [await over(coast), await over(withFlatSea(coast))];
  expect(level).toMatchObject({ status: 'passing', forestM: 0, leftOut: [] });
  expect(level.receivedDbm).toBeCloseTo(bed.receivedDbm, 1);
});

test('canopy-one-503', async () => {
  let asked = 0;
  const { url } = await serveCanopy(() => (asked++ ? undefined : 'unavailable'));
  const { receivedDbm, stderr } = await link(
    'canopy-one-503',
    'camps.json',
    'meshtastic-915',
    '--canopy-tiles',
    url,
  );
  expect(receivedDbm).toBeCloseTo(-137.7, 1);
  expect(stderr).not.toContain('Warning');
});

test('terrarium-spike', async () => {
  const over = async (ground) =>
    link('terrarium-spike', 'camps.json', 'meshtastic-915', '--terrain-tiles', (await serve(ground)).url);
  const [plain, spiked] = [await over(() => 100), await over(withSpike(() => 100, [-59.9255, -3.08], 900))];
  expect(spiked.receivedDbm).toBe(plain.receivedDbm);
  expect([plain, spiked].map(({ stderr }) => stderr.includes('were levelled: 1.'))).toEqual([false, true]);
});

test('terrarium-black-tile', async () => {
  const over = async (faults?) =>
    link(
      'terrarium-black-tile',
      'valley.json',
      'meshtastic-868',
      '--terrain-tiles',
      (await serve(() => 1500, faults)).url,
    );
  const clean = await over();
  for (const isBlack of [({ z, x, y }) => z === 15 && x === 17036 && y === 11788, ({ z }) => z === 15]) {
    const { receivedDbm, stderr } = await over((tile) => (isBlack(tile) ? 'black' : undefined));
    expect(receivedDbm).toBeCloseTo(clean.receivedDbm, 1);
    expect(stderr).toMatch(/Warning: .* sent blank tiles[^]*Coarser tiles, with pixels of 6.8 m, stand in/);
  }
});

test('arctic-not-srtm', async () => {
  const gapped = (x, y) => (Math.hypot((x - 25) * 47e3, (y - 65) * 111e3) < 150 ? 100 : 125);
  const { publicUrl } = await serve(gapped, undefined, 'pgdc_5m/29_29_2_2_5m_v2.0.tif');
  const flags = ['--radio', 'meshtastic-868', '--terrain-tiles', publicUrl];
  const { stderr } = await runIn(
    'arctic-not-srtm',
    'coverage camps.json',
    ...flags,
    '--out',
    file('report.html'),
  );
  for (const text of [stderr, readFileSync(file('report.html'), 'utf8')]) {
    expect(text).toMatch(/come from ArcticDEM[^]*steps by tens of metres where it meets another source/);
    expect(text).not.toContain('SRTM radar');
  }
  expect((await runIn('arctic-not-srtm', 'links camps.json', ...flags)).stdout).toContain(
    'may have false steps',
  );
});

test('dripping-tile-server', async () => {
  const plan = parseProject(readFileSync(faultPath('dripping-tile-server', 'plan.json'), 'utf8'));
  const { url, requests } = await serve(() => 5, 'dripping');
  const { said } = await fetched(plan, { terrain: url }, { timeoutMs: 200 });
  expect(said).toMatch(/was too slow to send this area/);
  expect(requests.length).toBeLessThanOrEqual(6);
});
