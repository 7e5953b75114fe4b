import { bareGround } from '../support/engine';
import { canopyPlan, hills, lossDb } from '../support/landscapes';
import { onTerrain } from '../support/terrain';
import { camps, corrected, levels, mapOf } from '../world/clearings';
import type { Table } from './tables';

const FREQUENCIES_MHZ = [150, 868, 2400];

const signed = (value: number) => String(Math.round(value)).replace('-', '−');
const span = (values: number[]) => `${signed(Math.min(...values))} to ${signed(Math.max(...values))}`;
const every = (stepM: number, fromM: number, toM: number) =>
  Array.from({ length: (toM - fromM) / stepM }, (_, i) => fromM + i * stepM);

/** A link between two clearings, where the terrain holds 20 m of a canopy that is 28 m tall. */
export const clearings = (): Table => [
  ['width of the clearings', 'uncorrected', 'corrected'],
  ...[60, 100, 140, 400].map((widthM) => {
    const forest = mapOf(28, camps(widthM / 2));
    const errorsDb = (change: object) =>
      [() => 100, hills(3, 3000)].flatMap((groundAt) => {
        const trueDbm = levels(corrected(groundAt, forest, 'bare'));
        return [1, 40].flatMap((edgeM) => {
          const plan = corrected((x, y) => groundAt(x, y) + 20 * camps(widthM / 2, edgeM)(x, y), forest);
          return levels({ ...plan, ...change }).map((dbm, i) => dbm - trueDbm[i]);
        });
      });
    return [`${widthM} m`, span(errorsDb({ groundFix: { canopyShare: 0 } })), span(errorsDb({}))];
  }),
];

/** A walk through a clearing from 600 to 1,400 m, where the terrain and the canopy map disagree about its edges. */
export function forestEdges(): Table {
  const forest = (edgeM: number, shiftM: number) => (x: number, y: number) =>
    Math.max(0, Math.min(1, (Math.max(Math.abs(x - 1000), Math.abs(y)) - 400 + shiftM) / edgeM + 0.5));
  const scenes = [-9, 0, 9].flatMap((shiftM) => {
    const map = mapOf(26, forest(0.01, shiftM));
    const bare = corrected(() => 100, map, 'bare');
    return [30, 60].map((edgeM) => [bare, corrected((x, y) => 100 + 26 * forest(edgeM, 0)(x, y), map)]);
  });
  const stepsM = scenes.map(([, plan]) => {
    const heightsM = bareGround(plan).valuesM.toSorted();
    const levelM = heightsM[heightsM.length >> 1];
    return Math.max(levelM - heightsM[0], heightsM.at(-1) - levelM);
  });
  const isNearEdge = (x: number) => Math.abs(Math.abs(x - 1000) - 400) <= 100;
  const rows = FREQUENCIES_MHZ.map((frequencyMHz) => {
    const lossAt = (plan, x: number) =>
      lossDb({ ...plan, radio: { ...plan.radio, frequencyMHz } }, [0, 0, 35], [x, 0, 1.5]);
    const errors = (near: boolean) =>
      span(
        every(5, 500, 1950)
          .filter((x) => isNearEdge(x) === near)
          .flatMap((x) => scenes.map(([bare, plan]) => lossAt(bare, x) - lossAt(plan, x))),
      );
    return [String(frequencyMHz), errors(true), errors(false), `${Math.round(Math.max(...stepsM))} m`];
  });
  return [['MHz', 'within 100 m of an edge', 'elsewhere', 'largest false step'], ...rows];
}

/** Behind a bank, the loss should fall and then level off. Each rise that follows a fall is ripple. */
export function narrowCrest(): Table {
  const bank = onTerrain((x) => 100 + Math.max(0, 8 - 0.4 * Math.abs(x - 1000)), 1700, 30);
  const rows = FREQUENCIES_MHZ.map((frequencyMHz) => {
    const plan = canopyPlan({ ...bank, radio: { frequencyMHz } });
    const lossesDb = every(2, 1040, 1400).map((x) => lossDb(plan, [0, 0, 10], [x, 0, 1.5]));
    // The ripple repeats with each cell of 30 m.
    const risesDb = lossesDb.map((db, i) => Math.max(...lossesDb.slice(i, i + 15)) - db);
    return [String(frequencyMHz), Math.max(...risesDb).toFixed(0)];
  });
  return [['MHz', 'largest ripple'], ...rows];
}
