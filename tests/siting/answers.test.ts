/** @module-tag long */
import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { resolvePlan } from '@/lib/land/resolve';
import { wordVerdict } from '@/lib/links/verdict';
import { serializeProject } from '@/lib/plan/file/serialize';
import { answerLinks } from '@/lib/siting/answers';
import { ENGLISH } from '@/lib/text/message';
import { faultPath, jsonIn } from '../faults/support';
import { understory } from '../support/cli';
import { findRelay, predictLinks, predictMesh } from '../support/engine';
import { behindRidge } from '../support/landscapes';
import { at, planWith, SITE } from '../support/plans';
import { scratchFolder } from '../support/scratch';
import { evenly } from '../support/terrain';

const { file } = scratchFolder();

/** The relay advised for a mesh's first bridge, and the mesh once it is added. */
async function bridged(plan) {
  const [link] = (await predictMesh(plan)).bridges;
  const relay = link && (await findRelay(plan, link));
  return {
    relay,
    mesh: relay && (await predictMesh({ ...plan, transmitters: [...plan.transmitters, relay] })),
  };
}

it('a relay towards a beam that faces away holds when it is added, in both directions', async () => {
  const plan = JSON.parse(readFileSync(faultPath('relay-ignores-listening-antenna/plan.json'), 'utf8'));
  const [{ relay }] = await jsonIn('relay-ignores-listening-antenna', 'links plan.json');
  const taken = file('taken.json', { ...plan, transmitters: [...plan.transmitters, relay] });
  const links = JSON.parse((await understory('links', taken, '--mesh', '--json')).stdout);
  const hops = links.filter(({ transmitter, to }) => [transmitter, to.id].includes(relay.id));
  expect(hops.map(({ status }) => status)).toEqual(Array(4).fill('passing'));
});

it('every relay advised between two unlike nodes joins them', { tags: 'long' }, async () => {
  const node = fc.record({
    heightM: evenly(2, 12),
    powerDbm: evenly(0, 25),
    gainDbi: evenly(0, 10),
    sensitivityDbm: fc.option(evenly(-125, -105), { nil: undefined }),
    antenna: fc.option(
      fc.record({ type: fc.constant('beam'), bearingDeg: evenly(0, 360), frontToBackDb: evenly(10, 25) }),
      { nil: undefined, freq: 3 },
    ),
  });
  let relays = 0;
  await fc.assert(
    fc.asyncProperty(node, node, fc.constantFrom('soares', 'canopy'), async (a, b, id) => {
      const { relay, mesh } = await bridged(
        planWith({
          model: { id },
          radio: { frequencyMHz: 868 },
          ground: 'flat',
          receiver: { sensitivityDbm: -108 },
          siting: { gpsErrorM: 0 },
          transmitters: [
            { ...a, position: SITE },
            { ...b, position: at(6000, 500) },
          ],
        }),
      );
      if (!relay) return;
      relays++;
      expect(mesh.groups).toEqual([['T1', 'T2', relay.id]]);
    }),
    { numRuns: 16 },
  );
  expect(relays).toBeGreaterThan(7);
});

const adviceOf = (plan, answer, searching = false) => wordVerdict(plan, answer, ENGLISH, searching).advice;
const answersFor = (plan) => answerLinks(resolvePlan(plan), predictLinks(plan));

it('a search that was skipped is never worded as a finding', async () => {
  const plan = behindRidge(14);
  const answers = await answersFor(plan);
  expect(answers.map(({ relay }) => Boolean(relay))).toEqual([...Array(12).fill(true), false, false]);
  for (const answer of answers.slice(0, 12))
    expect(adviceOf(plan, answer)).toMatch(/^It needs a mast or a relay: /);
  for (const answer of answers.slice(12)) {
    expect(adviceOf(plan, answer)).toMatch(/^To make it pass, raise .*\. No relay was looked for\.$/);
    expect(adviceOf(plan, answer, true)).toMatch(/^To make it pass, raise [^.]*(\.\d[^.]*)*\.$/);
    expect(adviceOf(plan, { ...answer, lowestM: {} })).toMatch(
      /more power or gain\. No relay was looked for\.$/,
    );
  }
});

it('a relay of one height does not show that a mast is needed, since no lower one was tried', async () => {
  const plan = behindRidge(1, { siting: { mastHeightM: 20, lowest: false } });
  expect(adviceOf(plan, (await answersFor(plan))[0])).toMatch(/^To make it pass, .*put a relay 20 m up/);
});

it('`place` follows the plan’s own settings, unless an option says otherwise', async () => {
  const path = file(
    'limited.json',
    serializeProject(behindRidge(1, { siting: { mastHeightM: 6, lowest: false } })),
  );
  const heightOf = async (...flags) =>
    JSON.parse((await understory('place', path, '--relay-for', 'R1', '--json', ...flags)).stdout).sites[0]
      .heightM;
  expect([
    await heightOf(),
    await heightOf('--mast-height', '11'),
    await heightOf('--lowest-mast', '30'),
  ]).toEqual([6, 11, 1.5]);
});

it('a mast is not called needed where the least height kept a relay in the hand from being tried', async () => {
  const plan = behindRidge(1, { siting: { leastHeightM: 8 } });
  const [answer] = await answerLinks(resolvePlan(plan), predictLinks(plan));
  expect(wordVerdict(plan, answer, ENGLISH).advice).toMatch(/^To make it pass, .*a relay 8 m up/);
});
