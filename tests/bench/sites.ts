import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { resolvePlan } from '@/lib/land/resolve';
import { explainLink } from '@/lib/links/explain';
import { predictMesh } from '@/lib/links/mesh';
import { serializeProject } from '@/lib/plan/file/serialize';
import { applyRadioPreset } from '@/lib/plan/edits/radios';
import { answerLinks } from '@/lib/siting/answers';
import { findSites } from '@/lib/siting/find-sites';
import { standsPlan, woodedHills } from '../support/landscapes';
import { at, planWith, scatter, treesAt } from '../support/plans';
import { inTurns, medianMs, ms, print } from './measure';
import { untraced } from './scenes';
import { inScratchFolder } from './scratch';

const trees = treesAt(scatter(50_000, 500));
const receivers = scatter(20, 450, 2).map(([x, y]) => ({ position: at(x, y) }));

console.log('Site search for 20 targets among 50,000 trees, one run on one thread');
for (const id of ['soares', 'fresnel'])
  for (const maxSites of [1, 3]) {
    // No site meets this sensitivity, so every number of sites is tried.
    const plan = planWith({ trees, receivers, model: { id }, receiver: { heightM: 2, sensitivityDbm: -30 } });
    const request = {
      goal: { kind: 'cover' },
      maxSites,
      heardBy: 1,
      gpsErrorM: 5,
      keepTransmitters: false,
    } as const;
    print(`${id}, up to ${maxSites}`, ms(await medianMs(() => findSites(resolvePlan(plan), request), 1, 0)));
  }

console.log('Advice for a link of 3 km over wooded hills, on one thread');
const hills = woodedHills('whole', 4000);
const link = applyRadioPreset(
  { ...hills, receivers: [{ id: 'R', position: at(3000, 0) }] },
  'meshtastic-915',
);
const freshLink = untraced(link);
const explain = () => explainLink(freshLink(), { kind: 'receiver', id: 'R' })!;
print('verdict, heights and side view', ms(await medianMs(explain)));
const { link: result } = explain();
print(
  `lowest relay (the link is ${result.status})`,
  ms(await medianMs(() => answerLinks(freshLink(), [result]), 3, 1)),
);
const transmitters = scatter(64, 2500).map(([x, y], i) => ({
  ...link.transmitters[0],
  id: `N${i}`,
  position: at(x, y),
}));
const nodes = { ...link, transmitters, receivers: [] };
const [freshNodes, heldNodes] = [untraced(nodes), resolvePlan(nodes)];
print('who hears whom, 64 nodes', ms(await medianMs(() => predictMesh(freshNodes()), 3, 1)));
print('the same after a change of gear', ms(await medianMs(() => predictMesh(heldNodes), 3, 1)));

console.log('One failing link in a 4 km square of stands: each command from start to exit, on one thread');
const commandMs = (...args: string[]) =>
  medianMs(() => execFileSync(process.execPath, ['dist/cli.js', ...args], { stdio: 'ignore' }), 1, 0);
await inScratchFolder(async (folder) => {
  for (const side of [32, 64]) {
    const path = join(folder, `stands-${side}.json`);
    writeFileSync(path, serializeProject(standsPlan(side)));
    const [mapMs, adviceMs] = await inTurns(5, [
      () => commandMs('coverage', path, '--threads', '1'),
      () => commandMs('links', path),
    ]);
    print(
      `advice among ${side * side} stands`,
      `${ms(adviceMs)}, ${(adviceMs / mapMs).toFixed(1)} × its map`,
      {
        text: '2 × its map',
        met: adviceMs <= 2 * mapMs,
      },
    );
  }
});
