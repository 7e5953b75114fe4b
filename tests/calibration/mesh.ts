import { normal, seededRandom } from '@/lib/forest/random';
import { resolvePlan } from '@/lib/land/resolve';
import { linkPredictor } from '@/lib/links/links';
import { createSurvey } from '@/lib/plan/survey';
import { coverDbPerM } from '@/lib/propagation/cover/rates';
import { at, planWith } from '../support/plans';

export const FLOOR_DBM = -131;

/** The level of each direction of each pair, by "from to". */
export function levelsOf(plan): Map<string, number> {
  const resolved = resolvePlan(plan);
  const { linkBetween } = linkPredictor(resolved);
  const nodes = resolved.transmitters;
  return new Map(
    nodes.flatMap((from) =>
      nodes
        .filter((to) => to !== from)
        .map((to) => [`${from.id} ${to.id}`, linkBetween(from, to).receivedDbm]),
    ),
  );
}

/**
 * A synthetic mesh in forest that loses twice what its plan says, with one bad radio. Its log lacks the links under the
 * floor, and some pairs are left out of it.
 */
export function syntheticMesh(
  seed,
  { nodes = 20, sideM = 2500, badDb = 10, noiseDb = 3, leftOut = 0.2, mastsM = [2, 14] } = {},
) {
  const random = seededRandom(seed, 31);
  const plan = planWith({
    radio: { frequencyMHz: 869.525 },
    transmitters: Array.from({ length: nodes }, (_, i) => ({
      id: `N${i + 1}`,
      position: at(sideM * (random() - 0.5), sideM * (random() - 0.5)),
      heightM: Math.round(mastsM[0] + (mastsM[1] - mastsM[0]) * random()),
      powerDbm: 22,
      gainDbi: 2,
    })),
    receiver: { heightM: 1.5, sensitivityDbm: FLOOR_DBM, powerDbm: 22 },
    model: { id: 'canopy' },
    cover: { kind: 'broadleaf', heightM: 22 },
    ground: 'flat',
    grid: { radiusM: 1500, cellM: 50 },
  });
  const bad = plan.transmitters[Math.floor(nodes * random())].id;
  const truth = levelsOf({
    ...plan,
    cover: { ...plan.cover, dbPerM: 2 * coverDbPerM(plan.radio, plan.cover) },
    transmitters: plan.transmitters.map((each) => (each.id === bad ? { ...each, cableLossDb: badDb } : each)),
  });
  const pairOf = (key) => key.split(' ').sort().join();
  const hidden = new Set([...new Set([...truth.keys()].map(pairOf))].filter(() => random() < leftOut));
  const measured = [...truth].map(([key, db]) => ({
    key,
    levelDb: Math.round(db + noiseDb * normal(random)),
  }));
  const links = measured
    .filter(({ key, levelDb }) => levelDb >= FLOOR_DBM && !hidden.has(pairOf(key)))
    .map(({ key, levelDb }) => ({ from: key.split(' ')[0], to: key.split(' ')[1], levelDb }));
  return {
    plan: { ...plan, survey: createSurvey({ name: 'Synthetic log', unit: 'dBm', readings: [], links }) },
    bad,
    truth,
    /** With their noise, whether or not they would have been heard. */
    leftOut: measured.filter(({ key }) => hidden.has(pairOf(key))),
  };
}
