import { regrid } from '../import/raster/resample';
import type { Plan } from '../plan/plan';
import type { CanopyMap, WorldPart } from '../plan/world';
import { describeError, InputError, msg } from '../text/message';
import { randomId } from '../threads/bulk';
import { withArrival, type Arrival } from './arrival';
import {
  canopyPyramid,
  fetchCanopy,
  fetchDetail,
  fetchTerrain,
  unknownShare,
  type PartFetch,
} from './fetch-part';
import { findHeldCanopy } from './held-canopy';
import type { Pyramid } from './mosaic';
import { detailLattices, fetchedOf, heldDetail, holds, pathsExtent, type Needs } from './needs';
import { Service, type ServiceOptions } from './service';
import { checkAddress, hostOf } from './services';
import { serviceName, troubleOf, type Trouble } from './trouble';

export interface FetchOptions extends ServiceOptions {
  /** Rises to 1. */
  onProgress?(fraction: number): void;
  /** With this, coarse tiles come first, and it hears of the data as it arrives. */
  onArrival?(arrival: Arrival): void;
}

export type Addresses = Partial<Record<WorldPart, string>>;

/** While tiles keep coming, the picture is brought up to date this often. */
const REDRAW_MS = 3000;

/** Open sea has no canopy file. Where the terrain shows its bed, it is no unknown forest. */
function withSeaOpen(canopyMap: CanopyMap, { terrain }: Plan): CanopyMap {
  const { heights, fetched } = canopyMap;
  if (!fetched?.unknown || !terrain?.water) return canopyMap;
  const groundM = regrid(terrain.elevation, heights.lattice).valuesM;
  const { levelM } = terrain.water;
  const valuesM = heights.valuesM.map((m, cell) => (Number.isNaN(m) && groundM[cell] < levelM ? 0 : m));
  return {
    ...canopyMap,
    heights: { ...heights, bulkId: randomId(), valuesM },
    fetched: { ...fetched, unknown: unknownShare(valuesM) },
  };
}

/** One round of fetching for a plan. The two services are asked side by side, so neither holds up the other. */
class WorldFetch {
  readonly troubles: Trouble[] = [];
  private readonly fetches: PartFetch[] = [];

  constructor(
    public plan: Plan,
    private readonly needs: Needs,
    private readonly options: FetchOptions,
  ) {}

  async terrain(address: string): Promise<void> {
    await this.follow('terrain', address, fetchTerrain(new Service(this.options), address, this.needs.area));
  }

  async canopy(address: string): Promise<void> {
    const { area, parts } = this.needs;
    const pyramid = canopyPyramid(new Service(this.options), address, area);
    if (
      parts.includes('canopy') &&
      !(await this.follow('canopy', address, fetchCanopy(pyramid, address, area)))
    )
      return;
    await this.details(pyramid, address);
  }

  /** Whether anything arrived. */
  private async follow(part: WorldPart, address: string, fetch: PartFetch): Promise<boolean> {
    const { mosaic } = fetch;
    const { onArrival, onProgress } = this.options;
    this.fetches.push(fetch);
    const before = fetchedOf(this.plan, part)?.area;
    // A sketch would be a step back from a whole raster.
    const sketching = onArrival && !(before && holds(before, pathsExtent(this.plan)));
    let [drawn, finished] = [0, false];
    const sketch = async () => {
      if (finished || mosaic.arrivals === drawn) return;
      drawn = mosaic.arrivals;
      const taken = await fetch.take(this.plan);
      // Ground with holes would stop the map.
      if (taken && !finished && !taken.terrain?.fetched?.unknown) this.receive(taken);
    };
    const timer = sketching ? setInterval(sketch, REDRAW_MS) : undefined;
    const progress = () =>
      onProgress?.(this.fetches.reduce((sum, each) => sum + each.mosaic.progress, 0) / this.fetches.length);
    try {
      const sketched = sketching && mosaic.fetchSketch().then(sketch);
      // The coarse tiles have the line to themselves for a moment, but one that hangs holds nothing up.
      if (sketched) await Promise.race([sketched, new Promise((go) => setTimeout(go, REDRAW_MS))]);
      await Promise.all([sketched, mosaic.fetchAll(progress)]);
    } finally {
      finished = true;
      clearInterval(timer);
    }
    const taken = await fetch.take(this.plan);
    if (taken) this.receive(taken);
    const trouble = troubleOf(part, hostOf(address), mosaic, !taken);
    if (trouble) this.troubles.push(trouble);
    return Boolean(taken);
  }

  private async details(pyramid: Pyramid, address: string): Promise<void> {
    const lattices = detailLattices(this.plan);
    const found = await Promise.all(
      lattices.map((lattice) => heldDetail(this.plan, lattice) ?? fetchDetail(pyramid, lattice)),
    );
    const canopyMap = this.plan.canopyMap!;
    const held = canopyMap.details ?? [];
    const details = found.filter((detail) => detail !== undefined);
    const whole = details.length === found.length;
    // With no network, the details of where the antennas stood before are better than none.
    const kept = whole
      ? []
      : held.filter((detail) => !details.includes(detail)).slice(details.length - found.length);
    if (details.some((detail) => !held.includes(detail)) || (whole && held.length !== details.length))
      this.announce({ canopyMap: { ...canopyMap, details: [...kept, ...details] } });
    if (whole || this.troubles.some(({ part }) => part === 'canopy')) return;
    const service = serviceName('canopy', hostOf(address));
    const messages = [msg('{service} did not send the finer heights around an antenna.', { service })];
    this.troubles.push({ part: 'canopy', messages, empty: false, passing: true });
  }

  /** Each part bears on the other: the terrain holds canopy, and tells the canopy where the sea is. */
  private receive(taken: Omit<Arrival, 'area'>): void {
    const plan = withArrival(this.plan, { ...taken, area: this.needs.area });
    const canopyMap = plan.canopyMap && withSeaOpen(plan.canopyMap, plan);
    const terrain = plan.terrain && { ...plan.terrain, canopy: findHeldCanopy({ ...plan, canopyMap }) };
    this.announce({ ...taken, canopyMap, terrain });
  }

  private announce(taken: Omit<Arrival, 'area'>): void {
    if (this.options.signal?.aborted) return;
    const arrival = { ...taken, area: this.needs.area };
    this.plan = withArrival(this.plan, arrival);
    this.options.onArrival?.(arrival);
  }
}

/**
 * Fetches what a plan needs of the parts that its `world` names. A service that fails leaves the plan as it was.
 * @throws The signal's reason, if it is aborted.
 */
export async function fetchWorld(
  plan: Plan,
  needs: Needs,
  addresses: Addresses,
  options: FetchOptions = {},
): Promise<{ plan: Plan; troubles: Trouble[] }> {
  const round = new WorldFetch(plan, needs, options);
  async function run(part: WorldPart): Promise<void> {
    const address = addresses[part]?.trim();
    if (!address || (part === 'terrain' && !needs.parts.includes(part))) return;
    try {
      checkAddress(part, address);
      await round[part](address);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      round.troubles.push({ part, messages: [describeError(error)], empty: true, passing: false });
    }
  }
  await Promise.all([run('terrain'), run('canopy')]);
  options.signal?.throwIfAborted();
  return { plan: round.plan, troubles: round.troubles };
}
