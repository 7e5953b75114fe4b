import type { Derived } from '../../cache/derived';
import { detach } from '../../threads/bulk';
import type { Plan } from '../plan';

const MAX_STEPS = 200;
/** Plans share the data that an edit left alone. This bounds what only the past still holds. */
const MAX_BYTES = 100e6;

/** About what a tree's species or a survey's reading takes. */
const ITEM_BYTES = 64;

const bytesOf = (piece: object): number =>
  Object.values(piece).reduce(
    (sum: number, part) =>
      sum + (ArrayBuffer.isView(part) ? part.byteLength : Array.isArray(part) ? ITEM_BYTES * part.length : 0),
    0,
  );

/** The large pieces of each step, so that an edit need not look through all the past again. */
export type StepPieces = Derived<Plan, ReturnType<typeof detach>['bulk']>;

/** The newest undo steps that fit. The last one always stays. */
export function boundedPast(past: Plan[], present: Plan, pieces: StepPieces): Plan[] {
  const listPieces = (plan: Plan) => pieces.get(plan, undefined, () => detach(plan).bulk);
  const counted = new Set(listPieces(present).keys());
  let bytes = 0;
  let first = past.length;
  while (first > 0 && past.length - first < MAX_STEPS) {
    for (const [id, piece] of listPieces(past[first - 1])) {
      if (!counted.has(id)) bytes += bytesOf(piece);
      counted.add(id);
    }
    if (bytes > MAX_BYTES && first < past.length) break;
    first--;
  }
  return past.slice(first);
}
