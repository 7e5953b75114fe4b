import { longerSideM } from '../../geo/box';
import { elevationReader, type GroundRaster } from '../../geo/raster';
import { settle } from '../../import/terrain/elevation';
import { waterAt } from '../../import/terrain/water';
import type { FetchArea, Surface, TerrainMap } from '../../plan/world';
import { describeFetch, isWide, latticeIn, MIN_SIDE_CELLS, type PartFetch } from '../fetch-part';
import { fillFrom, Mosaic } from '../mosaic';
import { FINEST_M, MAX_SIDE_CELLS } from '../needs';
import { isFault, type Fault, type Service } from '../service';
import { hostOf } from '../services';
import { middleOf } from '../tile-grid';
import { originOf } from '../../analysis/terrain-origins';
import { probeZoom, type Probe } from './probe';
import { sourceAt } from './sources';
import { terrainTiles } from './tiles';

/** The terrain of one area from one server. */
export interface TerrainFetch extends PartFetch<{ terrain: TerrainMap }> {
  /** Whether the server was found to have bare ground in the area. */
  bare: boolean;
  /** Why that could not be found out. */
  doubt?: Fault;
}

interface Finding {
  surface: Surface;
  origins: string[];
}

/** From the origins of each of some places on land. A national model lies over whatever else a place names. */
function findingOf(places: string[][]): Finding {
  const bare = places.filter((origins) => origins.some((name) => originOf(name).bare));
  return {
    surface: bare.length > places.length / 2 ? 'bare' : 'canopy',
    origins: [...new Set(places.flat())],
  };
}

/** `before` is what the plan holds. Where a fetch is left unfinished, what came from the same server stays. */
export async function fetchTerrain(
  service: Service,
  address: string,
  area: FetchArea,
  before?: TerrainMap,
): Promise<TerrainFetch> {
  const { source, isPublic } = sourceAt(address);
  const { patchy } = source;
  const probed = patchy ? await probeZoom(service, address, area, patchy.wholeZoom + 1) : [];
  const probes: Probe[] = isFault(probed) ? [] : probed;
  const bare = probes.some(({ found }) => found);
  const tiles = terrainTiles(service, address, source, patchy && !bare ? patchy.wholeZoom : source.maxZoom);
  const mosaic = new Mosaic(tiles, area, area.cellM, source.maxTiles[Number(isWide(area))]);
  const [host, middle, sideM] = [hostOf(address), middleOf(area), longerSideM(area.box)];

  async function find(elevation: GroundRaster, zoom: number): Promise<Finding> {
    if (patchy && probes.length) {
      // The open sea has no finer tiles either.
      const heightAt = elevationReader(elevation);
      const land = probes.filter(({ found, position }) => found || !bare || heightAt(position) > 0);
      const { surface, origins } = findingOf(
        land.map(({ found }) => [found ? patchy.bare : patchy.elsewhere]),
      );
      return { surface, origins: isPublic ? origins : [] };
    }
    const named = mosaic.tilesUsed.map(tiles.originsOf).filter(({ length }) => length);
    if (named.length) return findingOf(named);
    const surface = (await source.surfaceAt?.(middle, zoom)) ?? 'maybe-bare';
    return { surface: surface === 'bare' && !isPublic ? 'maybe-bare' : surface, origins: [] };
  }

  return {
    host,
    mosaic,
    bare,
    doubt: isFault(probed) ? probed : undefined,
    async take() {
      const [zoom] = mosaic.zoomsHeld;
      if (zoom === undefined) return undefined;
      // A coarse zoom still gets enough cells to reach the area's edges.
      const cellM = Math.max(sideM / MAX_SIDE_CELLS, Math.min(mosaic.grid(zoom).pixelM, sideM / 100));
      // It ends inside the canopy, which is to be taken off all of it.
      const rimM = Math.max(2 * FINEST_M, (2 * sideM) / MIN_SIDE_CELLS);
      tiles.spikes.clear();
      const elevation = mosaic.onLattice(latticeIn(area, cellM, rimM))!;
      const spikes = Math.max(...tiles.spikes.values());
      if (before?.fetched?.host === host && mosaic.unfinished) fillFrom(elevation, before.elevation);
      const range = settle(elevation);
      if (!range) return undefined;
      const described = describeFetch(host, area, mosaic, elevation);
      const { surface, origins } = await find(elevation, zoom);
      return {
        terrain: {
          ...(isPublic ? { name: source.name, credit: source.credit } : { name: host }),
          elevation,
          water: waterAt(middle, range[0]),
          fetched: { ...described, surface, ...(origins.length && { origins }), ...(spikes && { spikes }) },
        },
      };
    },
  };
}
