import { seededRandom } from '@/lib/forest/random';
import type { Plan } from '@/lib/plan/plan';
import { predict } from './engine';
import { at, planWith, SITE } from './plans';
import { onTerrain, rasterOf } from './terrain';

/** Synthetic hills in metres from `SITE`: ten waves from `longestM` down, each as steep as `slope`. */
export function hills(seed: number, longestM = 8000, slope = 0.05) {
  const random = seededRandom(seed);
  const waves = Array.from({ length: 10 }, (_, i) => {
    const [perM, turn] = [(2 * Math.PI * 1.4 ** i) / longestM, 2 * Math.PI * random()];
    return [perM * Math.cos(turn), perM * Math.sin(turn), 2 * Math.PI * random(), slope / perM];
  });
  return (x: number, y: number) =>
    waves.reduce(
      (sumM, [east, north, phase, highM]) => sumM + highM * Math.sin(east * x + north * y + phase),
      300,
    );
}

/** A synthetic canopy of about 15 to 35 m, with about a quarter of the ground open. */
export function patchyForest(seed: number) {
  const [open, height] = [hills(seed + 100, 3000), hills(seed + 200, 1000, 0.02)];
  return (x: number, y: number) => (open(x, y) < 284 ? 0 : height(x, y) - 275);
}

export const withCanopyMap = (...raster: Parameters<typeof rasterOf>) => ({
  canopyMap: { name: 'Synthetic', heights: rasterOf(...raster) },
});

export const rectangle = (west: number, south: number, east: number, north: number) => [
  [at(west, south), at(east, south), at(east, north), at(west, north), at(west, south)],
];

/** A plan for the canopy model at 868 MHz on flat ground, with any settings replaced. */
export const canopyPlan = (settings: object = {}) =>
  planWith({ model: { id: 'canopy' }, radio: { frequencyMHz: 868 }, ground: 'flat', ...settings });

/** A million cells within 11 km of a 30 m mast, on hills of 30 m cells. The forest is 26 m tall, or a map of 20 m cells. */
export const woodedHills = (forest: 'whole' | 'patchy' | 'none', radiusM = 11_000) =>
  canopyPlan({
    ...onTerrain(hills(1), radiusM + 1000, 30),
    ...(forest === 'whole' && { cover: { heightM: 26 } }),
    ...(forest === 'patchy' && withCanopyMap(patchyForest(1), radiusM + 1000, 20)),
    transmitters: [{ position: SITE, heightM: 30 }],
    receiver: { heightM: 1.5 },
    grid: { radiusM, cellM: 19.49 },
  });

/** East and north of `SITE`, and the antenna's height. */
export type End = [number, number, number];

export const between = (plan: Plan, [x, y, heightM]: End, to: End) =>
  predict(
    {
      ...plan,
      transmitters: [{ ...plan.transmitters[0], position: at(x, y), heightM }],
      receiver: { ...plan.receiver, heightM: to[2] },
    },
    [at(to[0], to[1])],
  )[0];

export const lossDb = (plan: Plan, from: End, to: End) => between(plan, from, to).pathLossDb;

/** A link that fails across a 4 km square, cut into `side` × `side` synthetic stands of 10 to 30 m. */
export function standsPlan(side: number) {
  const [random, sideM] = [seededRandom(side), 4000 / side];
  const stands = Array.from({ length: side * side }, (_, i) => {
    const [west, south] = [i % side, Math.floor(i / side)].map((step) => step * sideM - 2000);
    return {
      polygon: rectangle(west, south, west + sideM, south + sideM),
      stemsPerHa: 300,
      heightM: 10 + Math.round(20 * random()),
    };
  });
  return canopyPlan({
    stands,
    transmitters: [{ position: SITE, heightM: 6, powerDbm: 20 }],
    receiver: { heightM: 2, sensitivityDbm: -110 },
    receivers: [{ id: 'Camp', position: at(1500, 900) }],
    grid: { radiusM: 2000, cellM: 20 },
  });
}

/** Hand-held radios that fail to hear a transmitter across a bare, synthetic ridge. */
export const behindRidge = (count: number, settings: object = {}) =>
  canopyPlan({
    ...onTerrain((x) => 45 * Math.exp(-(((x - 600) / 200) ** 2)), 1600, 40),
    transmitters: [{ id: 'Base', position: SITE, heightM: 2, powerDbm: 14 }],
    receiver: { heightM: 1.5, sensitivityDbm: -110 },
    receivers: Array.from({ length: count }, (_, i) => ({ position: at(1200, 40 * i - 200) })),
    grid: { radiusM: 1400, cellM: 50 },
    ...settings,
  });
