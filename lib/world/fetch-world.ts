import type { Plan } from '../plan/plan';
import type { CanopyMap, WorldPart } from '../plan/world';
import { describeError, InputError, msg } from '../text/message';
import { withArrival, type Arrival } from './arrival';
import { canopyPyramid, fetchCanopy, fetchDetail } from './fetch-canopy';
import type { PartFetch, Taken } from './fetch-part';
import { findHeldCanopy } from './held-canopy';
import type { Mosaic, Pyramid } from './mosaic';
import { detailLattices, fetchedOf, heldDetail, holds, pathsExtent, type Needs } from './needs';
import { withSeaOpen } from './sea';
import { Service, type ServiceOptions } from './service';
import { checkAddress, hostOf, withoutKey } from './services';
import { chooseTerrain, serves, terrainTrouble, type Try } from './terrain/choose';
import { fetchTerrain } from './terrain/fetch';
import { serviceName, troubleOf, type Trouble } from './trouble';

export interface FetchOptions extends ServiceOptions {
  /** Rises to 1. */
  onProgress?(fraction: number): void;
  /** With this, coarse tiles come first, and it hears of the data as it arrives. */
  onArrival?(arrival: Arrival): void;
}

/** The servers of each part. The canopy has one. */
export type Addresses = Partial<Record<WorldPart, string[]>>;

/** While tiles keep coming, the picture is brought up to date this often. */
const REDRAW_MS = 3000;

/** One round of fetching for a plan. The two services are asked side by side, so neither holds up the other. */
class WorldFetch {
  readonly troubles: Trouble[] = [];
  private readonly mosaics = new Map<WorldPart, Mosaic>();
  private progress = 0;
  /** As it came. What a sketch of the terrain takes for sea may turn out to be land. */
  private canopyMap?: CanopyMap;

  constructor(
    public plan: Plan,
    private readonly needs: Needs,
    private readonly options: FetchOptions,
  ) {
    this.canopyMap = plan.canopyMap;
  }

  /** A server with bare ground is asked first, and the next only if one does not serve. */
  async terrain(addresses: string[]): Promise<void> {
    const { terrain: before, world } = this.plan;
    const start = (address: string) =>
      fetchTerrain(new Service(this.options), address, this.needs.area, before);
    // A link's sender saw the terrain of the server that it names, so the others only stand in.
    const named = world?.terrain?.address === withoutKey(addresses[0]);
    const waiting = await Promise.all((named ? addresses.slice(0, 1) : addresses).map(start));
    const spare = addresses.slice(waiting.length);
    const rank = ({ bare, doubt }: (typeof waiting)[number]) => (bare ? 0 : doubt ? 2 : 1);
    waiting.sort((a, b) => rank(a) - rank(b));
    const tries: Try[] = [];
    while (!tries.some(serves) && waiting.length + spare.length) {
      const fetch = waiting.shift() ?? (await start(spare.shift()!));
      const taken = await this.follow('terrain', fetch, !tries.some(({ terrain }) => terrain));
      tries.push({ fetch, ...taken });
      if (taken) this.receive({ terrain: chooseTerrain(tries) });
    }
    const trouble = terrainTrouble(tries, waiting);
    if (trouble) this.troubles.push(trouble);
  }

  async canopy([address]: string[]): Promise<void> {
    const { area, parts } = this.needs;
    const pyramid = canopyPyramid(new Service(this.options), address, area);
    if (parts.includes('canopy')) {
      const fetch = fetchCanopy(pyramid, hostOf(address), area, this.plan.canopyMap);
      const taken = await this.follow('canopy', fetch);
      const trouble = troubleOf('canopy', fetch, !taken);
      if (trouble) this.troubles.push(trouble);
      if (!taken) return;
      this.receive(taken);
    }
    await this.details(pyramid, address);
  }

  /** Gives all that arrives, and meanwhile shows sketches of it, if it is the `first` that the part has. */
  private async follow<Part extends Taken>(part: WorldPart, fetch: PartFetch<Part>, first = true) {
    const { mosaic } = fetch;
    this.mosaics.set(part, mosaic);
    const before = fetchedOf(this.plan, part)?.area;
    // A sketch would be a step back from a whole raster.
    const sketching = first && this.options.onArrival && !(before && holds(before, pathsExtent(this.plan)));
    let [drawn, finished] = [0, false];
    const sketch = async () => {
      if (finished || mosaic.arrivals === drawn) return;
      drawn = mosaic.arrivals;
      const taken = await fetch.take();
      // Ground with holes would stop the map.
      if (taken && !finished && !taken.terrain?.fetched?.unknown) this.receive(taken);
    };
    const timer = sketching ? setInterval(sketch, REDRAW_MS) : undefined;
    try {
      const sketched = sketching && mosaic.fetchSketch().then(sketch);
      // The coarse tiles have the line to themselves for a moment, but one that hangs holds nothing up.
      if (sketched) await Promise.race([sketched, new Promise((go) => setTimeout(go, REDRAW_MS))]);
      await Promise.all([sketched, mosaic.fetchAll(() => this.showProgress())]);
    } finally {
      finished = true;
      clearInterval(timer);
    }
    return fetch.take();
  }

  private showProgress(): void {
    const done = [...this.mosaics.values()].reduce((sum, { progress }) => sum + progress, 0);
    this.progress = Math.max(this.progress, done / Math.max(this.mosaics.size, this.needs.parts.length));
    this.options.onProgress?.(this.progress);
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
  private receive(taken: Taken): void {
    const plan = withArrival(this.plan, { ...taken, area: this.needs.area });
    const raw = (this.canopyMap = taken.canopyMap ?? this.canopyMap);
    const canopyMap = raw &&
      plan.canopyMap && { ...withSeaOpen(raw, plan.terrain), details: plan.canopyMap.details };
    const terrain = plan.terrain && { ...plan.terrain, canopy: findHeldCanopy({ ...plan, canopyMap }) };
    this.announce({ ...taken, canopyMap, terrain });
  }

  private announce(taken: Taken): void {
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
    const given = addresses[part]?.map((address) => address.trim());
    if (!given?.length || (part === 'terrain' && !needs.parts.includes(part))) return;
    try {
      for (const address of given) checkAddress(part, address);
      await round[part](given);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      round.troubles.push({ part, messages: [describeError(error)], empty: true, passing: false });
    }
  }
  await Promise.all([run('terrain'), run('canopy')]);
  options.signal?.throwIfAborted();
  return { plan: round.plan, troubles: round.troubles };
}
