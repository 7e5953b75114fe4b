import { expect, it, vi } from 'vitest';
import { Corridor } from '@/lib/land/corridor';
import { resolvePlan } from '@/lib/land/resolve';
import { OutlineSet } from '@/lib/propagation/crossings/outlines';
import { understory } from '../support/cli';
import { predict } from '../support/engine';
import { rectangle, standsPlan } from '../support/landscapes';
import { at, scatter } from '../support/plans';
import { sharedData, skipShared } from '../support/shared';

it.each(['canopy', 'weissberger'])('with %s, a path looks only into the stands that it meets', (id) => {
  const plan = standsPlan(32);
  // Sparse, so that they grow few trees.
  const stands = plan.stands.map((stand) => ({ ...stand, stemsPerHa: 1 }));
  const { land, transmitters, receivers } = resolvePlan({ ...plan, stands, model: { id } });
  const looks = vi.spyOn(OutlineSet.prototype, 'crossPolygon');
  new Corridor(land, transmitters[0], receivers[0]).loss(6, 2);
  // The path runs over 12 columns and 7.2 rows of the 125 m squares, and touches a few more at their corners.
  expect(looks.mock.calls.length).toBeGreaterThanOrEqual(19);
  expect(looks.mock.calls.length).toBeLessThan(30);
});

it('a square cut into stands of one kind loses as much as the whole', () => {
  const plan = standsPlan(32);
  const stands = plan.stands.map((stand) => ({ ...stand, heightM: 20 }));
  const whole = [{ ...stands[0], polygon: rectangle(-2000, -2000, 2000, 2000) }];
  const places = scatter(20, 1900).map(([x, y]) => at(x, y));
  const [cut, uncut] = [stands, whole].map((each) => predict({ ...plan, stands: each }, places));
  cut.forEach(({ pathLossDb }, i) => expect(Math.abs(pathLossDb - uncut[i].pathLossDb)).toBeLessThan(0.5));
});

it.skipIf(skipShared)('advice among 1,024 stands is what looking into every stand gives', async () => {
  const { stdout } = await understory('links', sharedData('faults/forest/many-stands-links/comp1024.json'));
  expect(stdout).toContain(
    'raise T to 35 m, raise Camp to 33 m, raise both to 25 m, or put a relay 20 m up, 959 m north-east of T.',
  );
});
