// A local gain stands for something that the plan lacks, such as a clearing. Once that is drawn, it would count twice.
import { Frame } from '../../geo/frame';
import type { Land } from '../../land/land';
import { thinned } from '../../lists/thin';
import type { MeasuredField } from '../../plan/learned';
import type { Calibration } from '../../plan/plan';
import { round } from '../../text/numbers';
import { expectAll } from '../expected';

/** A gain that is counted twice by less than this is let be. */
const TWICE_DB = 3;
const MAX_PROBES = 300;

/** The loss of the paths to some of a field's cells, calibrated but for the local correction. */
function lossesTo(land: Land, calibration: Calibration, field: MeasuredField, cells: number[]): number[] {
  const { position, heightM, listenerM, eastM, northM } = field;
  const frame = new Frame(position);
  const gear = { gainDbi: 0, cableLossDb: 0, powerDbm: 0, sensitivityDbm: 0 };
  const [from, to] = [
    { ...gear, id: '', position, heightM },
    { ...gear, heightM: listenerM },
  ];
  const spots = cells.map((cell) => ({
    survey: 0,
    from,
    to,
    position: frame.toPosition(eastM[cell], northM[cell]),
    distanceM: Math.hypot(eastM[cell], northM[cell]),
  }));
  return expectAll(land, spots, { calibration }).map(({ levelDb }) => -levelDb);
}

export function withProbes(land: Land, calibration: Calibration, field: MeasuredField): MeasuredField {
  const cells = thinned(
    [...field.lossDb.keys()].filter((cell) => field.lossDb[cell] < -TWICE_DB),
    MAX_PROBES,
  );
  const probes = lossesTo(land, calibration, field, cells).map((db, k): [number, number] => [
    cells[k],
    round(db, 1),
  ]);
  return { ...field, probes: probes.filter(([, db]) => Number.isFinite(db)) };
}

/** Whether the model has come to lose less where the readings already gave a gain. */
export const countsTwice = (land: Land, calibration: Calibration): boolean =>
  (calibration.local?.fields ?? []).some((field) =>
    lossesTo(
      land,
      calibration,
      field,
      field.probes.map(([cell]) => cell),
    ).some((db, k) => field.probes[k][1] - db > TWICE_DB),
  );
