import type { Plan } from '../plan/plan';
import { buildScene } from '../propagation/scene';
import { createSetup } from '../propagation/transmitter-setup';
import type { Breathe } from '../threads/breathe';
import { fingerprint } from '../threads/bulk';
import { narrowed } from './corridor';
import { hopTracer, type Hop } from './hop';
import type { SideView, SignalField } from './types';

/** Columns and rows. */
const COARSE = [36, 16] as const;
const FINE = [150, 48] as const;
/** Rows crowd towards the ground, where the signal changes fastest. */
const CROWDING = 1.6;
const LOWEST_M = 0.5;

/** An empty field as tall as the side view, and the way to work out each row. */
function startField(plan: Plan, hop: Hop, { ground, rangeM }: SideView, [columns, rows]: readonly number[]) {
  const whole = buildScene(plan);
  const scene = narrowed(plan, whole, hop);
  const depthM = rangeM[1] - Math.min(...ground.map(([, altitudeM]) => altitudeM).filter(Number.isFinite));
  // In steps, so that moving the listener up and down seldom calls for another field.
  const topM = 1.5 ** Math.ceil(Math.log(Math.max(2, depthM)) / Math.log(1.5));
  const heightsM = Array.from(
    { length: rows },
    (_, row) => LOWEST_M + (topM - LOWEST_M) * (row / (rows - 1)) ** CROWDING,
  );
  const setup = createSetup(plan, hop.from, whole.frame);
  const key = fingerprint([{ ...setup, receiverHeightM: 0 }, whole.forest, { ...hop.to, heightM: 0 }, topM]);
  const [eastM, northM] = whole.frame.toLocal(...hop.to.position);

  function computeRow(heightM: number): number[] {
    const { receiveAt } = hopTracer(plan, scene, { ...hop, to: { ...hop.to, heightM } }, false);
    return Array.from({ length: columns }, (_, column) => {
      // No level is defined on the mast itself.
      const back = 1 - Math.max(0.2, column) / (columns - 1);
      return receiveAt([eastM + back * (setup.eastM - eastM), northM + back * (setup.northM - northM)])
        .receivedDbm;
    });
  }
  return { field: { key, columns, heightsM }, computeRow };
}

export function coarseSignalField(plan: Plan, hop: Hop, side: SideView): SignalField {
  const { field, computeRow } = startField(plan, hop, side, COARSE);
  return { ...field, levelsDbm: field.heightsM.flatMap(computeRow) };
}

export async function fineSignalField(
  plan: Plan,
  hop: Hop,
  side: SideView,
  breathe: Breathe,
): Promise<SignalField> {
  const { field, computeRow } = startField(plan, hop, side, FINE);
  const levelsDbm: number[] = [];
  for (const heightM of field.heightsM) {
    await breathe();
    levelsDbm.push(...computeRow(heightM));
  }
  return { ...field, levelsDbm };
}
