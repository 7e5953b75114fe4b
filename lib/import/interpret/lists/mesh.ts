import type { Position } from '../../../geo/frame';
import { meshtasticCellM } from '../../../geo/meshtastic-grid';
import type { Mesh } from '../../../plan/edits/lists/listed';
import type { Table } from '../../table';
import { columnsLike } from '../headers';

/** Each mesh with columns that, together, only its lists have. */
const SIGNS: [Mesh, ...RegExp[]][] = [
  ['meshcore', /^adv (name|lat|type)$|\blast advert\b/],
  ['meshtastic', /^aka$|\b(hw model|hops away)\b|^(user )?long name$|^latitude i$/],
  ['meshcore', /^public key$/, /^type$/],
];

/** The firmware whose names a table's columns have. */
export const meshOf = (table: Pick<Table, 'headers'>): Mesh | undefined =>
  SIGNS.find(([, ...signs]) => signs.every((sign) => columnsLike(table, { names: [sign] }).length))?.[0];

/** The cells of channels with 10 to 16 bits of precision, in 1e-7 degrees. Finer ones cannot be told in four decimals. */
const COARSE_CELLS = [22, 21, 20, 19, 18, 17, 16].map((bits) => 2 ** bits);

/** Whether Meshtastic has rounded a position. Its table of nodes then rounds that again, to four decimals. */
export function isRounded(position: Position, mesh?: Mesh): boolean {
  if (meshtasticCellM(position)) return true;
  const whole = position.map((degrees) => Math.round(degrees * 1e7));
  if (mesh !== 'meshtastic' || whole.some((value) => value % 1000)) return false;
  return COARSE_CELLS.some((cell) =>
    whole.every((value) => Math.abs(value - (Math.floor(value / cell) + 0.5) * cell) <= 500),
  );
}
