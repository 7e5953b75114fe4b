import { Recent } from '../../cache/recent';
import type { End } from '../ends';
import { Land, type Variation } from '../land';
import type { ResolvedPlan } from '../resolve';
import type { CountedLoss } from '../tracer';
import { listConditions } from './cases';

/** Enough for a backhaul's frequency, and the frames of a search. */
const MAX_VARIANTS = 12;

/** Several lands in one frame, as a search takes them: each path has its greatest loss on any. In all else it is the first. */
class WorstLand extends Land {
  private readonly changed = new Recent<Land>(MAX_VARIANTS);

  constructor(private readonly lands: Land[]) {
    const [{ scenery, conditions, frame, workspace }] = lands;
    super(scenery, conditions, frame.origin, workspace);
  }

  override get members(): Land[] {
    return this.lands;
  }

  override with(variation: Variation): Land {
    return this.map((land) => land.with(variation));
  }

  override at(frequencyMHz: number): Land {
    return this.map((land) => land.at(frequencyMHz));
  }

  override loss(from: End, to: End): CountedLoss {
    const all = this.lands.map((land) => land.loss(from, to));
    const worst = all.reduce((most, next) => (next.lossDb > most.lossDb ? next : most));
    return { ...worst, backLossDb: Math.max(...all.map(({ lossDb, backLossDb = lossDb }) => backLossDb)) };
  }

  private map(change: (land: Land) => Land): Land {
    const lands = this.lands.map(change);
    return lands[0] === this.lands[0]
      ? this
      : this.changed.get(lands[0].settingsKey, () => new WorstLand(lands));
  }
}

/** For a search: the design on show with all its stations up, on the worst of the lands of all conditions that `matter`, and with their outages. */
export function underAllConditions(
  resolved: ResolvedPlan,
  matter: (each: ResolvedPlan) => boolean = () => true,
): ResolvedPlan {
  const [plain, ...all] = listConditions(resolved);
  const others = all.filter(matter);
  const framed = [plain, ...others].map(({ land }) => land.with({ origin: plain.land.frame.origin }));
  const lands = [...new Map(framed.map((land) => [land.key, land])).values()];
  return {
    ...plain,
    land: lands.length > 1 ? new WorstLand(lands) : plain.land,
    calibration: resolved.calibration,
    outages: others.flatMap(({ scenario }) => (scenario?.down?.length ? [scenario.down] : [])),
  };
}
