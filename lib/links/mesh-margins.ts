import type { Point } from '../geo/frame';
import type { Transceiver } from '../land/ends';
import { estimatedLosses } from '../land/estimates';
import { landFor, shareChannel } from '../land/hops';
import type { ResolvedPlan } from '../land/resolve';
import { linkedByOf } from '../plan/network';
import type { LinkedBy } from '../plan/plan';
import { computeBudget, listens, reversed, sends, type Attenuation, type RadioGear } from '../radio/budget';

/** Square tables in which the row sends and the column listens, row after row. */
export interface MeshMargins {
  /** NaN where the path lacks elevation, and −Infinity for two with no antennas that `pairTest` allows. */
  marginsDb: Float64Array;
  /** The row's antenna, as an index into the transmitters on show. */
  antennas: Uint16Array;
}

/** Up to so many stations, every pair is traced in full. */
export const MAX_EXACT = 64;
/** Of more, a pair is traced only if its rough margin comes this near to what is asked of it. */
export const ROUGH_DB = 30;

/** Rough losses take a listener's height in steps of this ratio, since each height has to be set up. */
const HEIGHT_RATIO = 1.25;

export const isTwoWay = (gear: RadioGear): boolean => sends(gear) && listens(gear);

/**
 * Tells whether two stations can talk by these antennas of theirs, if the path allows. Where backhauls link them, no
 * other antenna counts, and a backhaul that carries a feed talks to its partner alone.
 */
export function pairTest(
  shown: Transceiver[],
  linkedBy: LinkedBy,
): (one: Transceiver, other: Transceiver) => boolean {
  const feeding = new Set(shown.map(({ fedBy }) => fedBy?.id));
  const isFree = ({ id, fedBy, backhaulMHz }: Transceiver) =>
    Boolean(backhaulMHz) && !fedBy && !feeding.has(id);
  const feeds = (from: Transceiver, to: Transceiver) => from.station === to.fedBy?.station;
  return (one, other) =>
    shareChannel(one, other) &&
    isTwoWay(one) &&
    isTwoWay(other) &&
    (linkedBy !== 'backhaul' || (isFree(one) && isFree(other)) || feeds(one, other) || feeds(other, one));
}

/** The margins between stations, each pair by the two antennas that serve its weaker way best. */
export class MarginTable implements MeshMargins {
  readonly marginsDb: Float64Array;
  readonly antennas: Uint16Array;
  private readonly count: number;
  private readonly traced: Uint8Array;
  private readonly canPair: ReturnType<typeof pairTest>;
  private readonly facts: Map<Transceiver, { index: number; point: Point; steppedM: number }>;

  constructor(
    private readonly resolved: ResolvedPlan,
    private readonly stations: Transceiver[][],
    linkedBy = linkedByOf(resolved.plan),
  ) {
    this.canPair = pairTest(resolved.transmitters, linkedBy);
    const count = (this.count = stations.length);
    this.marginsDb = new Float64Array(count * count).fill(-Infinity);
    this.antennas = new Uint16Array(count * count);
    this.traced = new Uint8Array(count * count);
    this.facts = new Map(
      resolved.transmitters.map((each, index) => {
        const steppedM = HEIGHT_RATIO ** Math.round(Math.log(each.heightM) / Math.log(HEIGHT_RATIO));
        return [each, { index, point: resolved.land.frame.toLocal(...each.position), steppedM }];
      }),
    );
  }

  weakerDb(one: number, other: number): number {
    return Math.min(this.marginsDb[one * this.count + other], this.marginsDb[other * this.count + one]);
  }

  isTraced(one: number, other: number): boolean {
    return this.traced[one * this.count + other] === 1;
  }

  /** Fills in a pair exactly. The first has the lower number. */
  trace(row: number, column: number): void {
    this.fill(row, column, (from, to) => landFor(this.resolved.land, from).loss(from, to));
    this.traced[row * this.count + column] = this.traced[column * this.count + row] = 1;
  }

  /** Fills in roughly the pairs of one station with all that come after it. */
  estimateRow(row: number): void {
    const { land } = this.resolved;
    const losses = new Map(
      this.stations[row].map((from) => [from, estimatedLosses(landFor(land, from), from, true)]),
    );
    const pathOf = (from: Transceiver, to: Transceiver) => {
      const { point, steppedM } = this.facts.get(to)!;
      return losses.get(from)!(point, steppedM);
    };
    for (let column = row + 1; column < this.count; column++) this.fill(row, column, pathOf);
  }

  private fill(
    row: number,
    column: number,
    pathOf: (from: Transceiver, to: Transceiver) => Attenuation,
  ): void {
    const [at, back] = [row * this.count + column, column * this.count + row];
    let bestDb: number | undefined;
    for (const from of this.stations[row])
      for (const to of this.stations[column]) {
        if (!this.canPair(from, to)) continue;
        const path = pathOf(from, to);
        const outDb = computeBudget(path, from, to).marginDb;
        const backDb = computeBudget(reversed(path), to, from).marginDb;
        if (bestDb !== undefined && !(Math.min(outDb, backDb) > bestDb)) continue;
        bestDb = Math.min(outDb, backDb);
        this.marginsDb[at] = outDb;
        this.marginsDb[back] = backDb;
        this.antennas[at] = this.facts.get(from)!.index;
        this.antennas[back] = this.facts.get(to)!.index;
      }
  }
}
