// What a calibration's readings add to the paths that run where they were taken. See docs/reference/calibration.md.
import { Recent } from '../../cache/recent';
import { Frame, type Point } from '../../geo/frame';
import { squareKey } from '../../geo/kriging';
import { placeKey, type LocalCorrection, type MeasuredField, type Mount } from '../../plan/learned';
import { SAME_OCTAVES } from '../../propagation/correction';
import { ResidualMap, type Residuals } from './residual-map';

/** How far the readings near a place account for it, from 0 to 1, and the error that they left. */
export interface Measured {
  share: number;
  spreadDb: number;
}

/** For the paths from one antenna to listeners at one height. Both take the land's metres from that antenna. */
export interface LocalPaths {
  lossDb(eastM: number, northM: number): number;
  measured(eastM: number, northM: number): Measured | undefined;
}

/** The loss of a logged link fades over this distance from where its ends stood. */
const LINK_REACH_M = 30;
/** A path ends at a surveyed antenna if it comes this near. */
const SAME_M = 0.1;
const MAX_ANTENNAS = 5000;

/** What stands in the way of a reading may be as tall as a forest. */
const CLEARED_M = 20;

/** How far readings vouch for another height: not at all at twice or half their own. */
const likeness = (heightM: number, measuredM: number, freeOctaves = 0): number =>
  Math.max(0, Math.min(1, 1 + freeOctaves - Math.abs(Math.log2(heightM / measuredM))));

/** How much of a correction holds at another height. It takes a real rise to clear what was met, and lowering an antenna escapes no loss. */
function heightShare(heightM: number, measuredM: number, isLoss: boolean, freeOctaves = 0): number {
  if (heightM > measuredM) return Math.max(0, 1 - (heightM - measuredM) / Math.max(CLEARED_M, measuredM));
  return isLoss ? 1 : likeness(heightM, measuredM, freeOctaves);
}

interface PlacedField {
  field: MeasuredField;
  key: string;
  point: Point;
  /** A metre east in the land's frame, as the antenna's own has it. The two differ by a turn. */
  turn: Point;
}

interface PlacedLink {
  near: Mount & { point: Point };
  far: Mount & { point: Point };
  lossDb: number;
}

const nearness = ([east, north]: Point, eastM: number, northM: number) =>
  Math.max(0, 1 - Math.sqrt((east - eastM) ** 2 + (north - northM) ** 2) / LINK_REACH_M);

const linkSquare = (eastM: number, northM: number) =>
  squareKey(Math.floor(eastM / LINK_REACH_M), Math.floor(northM / LINK_REACH_M));

/** Files each link in the squares from which one of its ends can be reached. */
function fileLinks(links: PlacedLink[], end: 'near' | 'far'): Map<number, PlacedLink[]> {
  const squares = new Map<number, PlacedLink[]>();
  for (const link of links)
    for (let i = 0; i < 9; i++) {
      const key = linkSquare(...link[end].point) + squareKey((i % 3) - 1, Math.floor(i / 3) - 1);
      if (!squares.get(key)?.push(link)) squares.set(key, [link]);
    }
  return squares;
}

/** A local correction in one land's frame. A path gets the same from either end. */
export class LocalLosses {
  private readonly fields: PlacedField[];
  private readonly links: Map<number, PlacedLink[]>;
  private readonly linksFrom = new Recent<Map<number, PlacedLink[]>>(MAX_ANTENNAS);

  constructor(
    { fields, links }: LocalCorrection,
    private readonly frame: Frame,
    private readonly residuals: Residuals,
  ) {
    this.fields = fields.map((field) => {
      const point = frame.toLocal(...field.position);
      const [x, y] = new Frame(field.position).toLocal(...frame.toPosition(point[0] + 100, point[1]));
      return { field, key: placeKey(field.position), point, turn: [x / 100, y / 100] };
    });
    const placed = links.flatMap(({ ends, lossDb }) => {
      const [one, other] = ends.map((end) => ({ ...end, point: frame.toLocal(...end.position) }));
      return [
        { near: one, far: other, lossDb },
        { near: other, far: one, lossDb },
      ];
    });
    this.links = fileLinks(placed, 'near');
  }

  from({ position, heightM }: Mount, listenerM: number): LocalPaths | undefined {
    const [key, start] = [placeKey(position), this.frame.toLocal(...position)];
    const links = this.linksFrom.get(key, () => fileLinks(this.links.get(linkSquare(...start)) ?? [], 'far'));
    if (!links.size && !this.fields.length) return undefined;

    /** Of the fields of either end, the one that knows most of the other end. */
    const bestField = (eastM: number, northM: number) => {
      let best: { score: number; lossDb: number; share: number; spreadDb?: number } | undefined;
      for (const { field, key: own, point, turn } of this.fields) {
        const sign = own === key ? 1 : -1;
        if (
          sign < 0 &&
          Math.abs(start[0] + eastM - point[0]) + Math.abs(start[1] + northM - point[1]) > SAME_M
        )
          continue;
        const found = this.residuals
          .get(field, undefined, () => new ResidualMap(field))
          .at(sign * (eastM * turn[0] - northM * turn[1]), sign * (eastM * turn[1] + northM * turn[0]));
        if (!found) continue;
        const [mastM, atM] = sign > 0 ? [heightM, listenerM] : [listenerM, heightM];
        const isLoss = found[0] > 0;
        const lossDb =
          found[0] *
          heightShare(mastM, field.heightM, isLoss) *
          heightShare(atM, field.listenerM, isLoss, SAME_OCTAVES);
        const share =
          found[1] * likeness(mastM, field.heightM) * likeness(atM, field.listenerM, SAME_OCTAVES);
        const score = share + Math.abs(lossDb) * 1e-6;
        if (!best || score > best.score) best = { score, lossDb, share, spreadDb: field.spreadDb };
      }
      return best;
    };

    return {
      lossDb(eastM, northM) {
        const fieldDb = bestField(eastM, northM)?.lossDb ?? 0;
        const [east, north] = [start[0] + eastM, start[1] + northM];
        let mostDb = fieldDb;
        for (const { near, far, lossDb } of links.get(linkSquare(east, north)) ?? []) {
          const share =
            nearness(near.point, ...start) *
            nearness(far.point, east, north) *
            heightShare(heightM, near.heightM, true) *
            heightShare(listenerM, far.heightM, true);
          mostDb = Math.max(mostDb, fieldDb + share * (lossDb - fieldDb));
        }
        return mostDb;
      },
      measured(eastM, northM) {
        const { share = 0, spreadDb } = bestField(eastM, northM) ?? {};
        return spreadDb === undefined ? undefined : { share, spreadDb };
      },
    };
  }
}
