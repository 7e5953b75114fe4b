import type { Message } from '../../../text/message';
import type { Doubt } from '../../answers';

/** A position for each row, as the file has it. */
export interface Coordinates {
  /** None for geometry. */
  columns?: [x: number, y: number];
  kind: 'degrees' | 'projected' | 'local';
  /** Degrees by the look of the numbers alone. */
  guessed?: boolean;
  /** Made from azimuths and distances. */
  polar?: boolean;
  /** What had to be assumed. */
  warnings?: Doubt[];
  x: Float64Array;
  y: Float64Array;
  /** Metres in a unit of x and y, should they be plot coordinates. */
  unitM: number;
  problems: Map<number, Message>;
}
