// What a calibration has learned of single radios and single places.
import type { Position } from '../geo/frame';
import type { Bulk } from '../threads/bulk';

/** How much more one radio loses than the plan says, whether it sends or listens. */
export interface RadioOffset {
  id: string;
  /** It is one of the plan's receivers, and not a transmitter. */
  receiver?: boolean;
  /** Where it stood. A gain may be that of the site, so only a loss goes with it to another. */
  position: Position;
  lossDb: number;
  /** It is far worse than the rest. */
  suspect?: boolean;
}

/** Where an antenna stood when it was measured. */
export interface Mount {
  position: Position;
  heightM: number;
}

/** What the fit missed around one antenna, for listeners at about one height. The lists hold one value for each cell of readings. */
export interface MeasuredField extends Mount {
  listenerM: number;
  /** Errors this far apart are alike by 1/e. */
  rangeM: number;
  /** The variance that belongs to one reading alone, over that which it shares with its neighbours. */
  nugget: number;
  /** The held-out error among the readings. Relative levels give none. */
  spreadDb?: number;
  /** From the antenna. */
  eastM: number[];
  northM: number[];
  lossDb: number[];
  /** What each is worth, in single readings. */
  weights: number[];
  /** Cells that gain, each with its path's loss as it then was. They show whether the plan has since come to explain that gain. */
  probes: [cell: number, lossDb: number][];
}

/** A logged link that was weaker than the fit, by `lossDb`. */
export interface WeakLink {
  ends: [Mount, Mount];
  lossDb: number;
}

export interface LocalCorrection extends Bulk {
  readonly fields: MeasuredField[];
  readonly links: WeakLink[];
}

/** Its id is a hash of its content, so that the same fit gives the same calibration. */
export function createLocalCorrection({ fields, links }: Omit<LocalCorrection, 'bulkId'>): LocalCorrection {
  const text = JSON.stringify([fields, links], (_, part: unknown) =>
    part && typeof part === 'object' && !Array.isArray(part)
      ? Object.entries(part)
          .filter(([, value]) => value !== undefined)
          .sort(([a], [b]) => (a < b ? -1 : 1))
      : part,
  );
  let [one, other] = [0x811c9dc5, 5381];
  for (let i = 0; i < text.length; i++) {
    one = Math.imul(one ^ text.charCodeAt(i), 0x01000193);
    other = Math.imul(other ^ text.charCodeAt(i), 0x5bd1e995) ^ (other >>> 15);
  }
  return { fields, links, bulkId: `local ${one} ${other}` };
}

/** Positions that agree to a millionth of a degree (11 cm) are one place. */
export const placeKey = ([longitude, latitude]: Position): string =>
  `${Math.round(longitude * 1e6)},${Math.round(latitude * 1e6)}`;

/** Gives what a transmitter or a named receiver loses where it now stands. Nothing if it was not measured. */
export function offsetFinder(offsets: RadioOffset[] = [], ofReceivers = false) {
  const byId = new Map(
    offsets.filter(({ receiver = false }) => receiver === ofReceivers).map((each) => [each.id, each]),
  );
  return ({ id, position }: { id: string; position: Position }): number | undefined => {
    const own = byId.get(id);
    return own && (placeKey(own.position) === placeKey(position) ? own.lossDb : Math.max(0, own.lossDb));
  };
}
