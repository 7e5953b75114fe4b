import { STRIDE } from '../forest/tree-set';
import type { Corridor } from '../land/corridor';
import { isOpen, type Landscape } from '../propagation/cover/landscape';
import { ProfilePainter } from '../propagation/cover/profile-painter';
import { Hills } from '../propagation/ground/hills';
import { groundAt } from '../propagation/ground/terrain';
import type { Way } from '../propagation/path';
import type { PathSetup } from '../propagation/path-setup';
import { EPSILON_M, type Ray } from '../propagation/ray';
import { wavelengthM } from '../radio/wave';
import { traceRoute } from './route';
import type { SideView } from './types';

/** Of more trunks than this, the path is cut into as many stretches, and each shows its tallest. */
const MAX_TRUNKS = 400;
/** These are shown wherever they stand. */
export const MAX_COSTLIEST = 5;
const CANOPY_STEPS = 240;
/** Trunks are shown within the first Fresnel zone's widest radius, or this if it is more. */
const NEAR_M = 3;
/** A Fresnel sum has a long tail of trunks that cost next to nothing. */
export const MIN_COST_DB = 0.01;

function groundUnder(setup: PathSetup, ray: Ray): SideView['ground'] {
  const [{ terrain }, { distanceM }] = [setup, ray];
  if (!terrain)
    return [
      [0, 0],
      [distanceM, 0],
    ];
  const hills = new Hills(terrain, setup);
  const last = hills.lastPoint(distanceM);
  const groundM = hills.read(ray, 0, last);
  return Array.from({ length: last + 1 }, (_, i) => [(i / last) * distanceM, groundM[i]]);
}

function canopyAlong(setup: PathSetup, ray: Ray, landscape?: Landscape): SideView['canopy'] {
  if (!landscape || isOpen(landscape) || ray.distanceM <= EPSILON_M) return [];
  const stepM = ray.distanceM / CANOPY_STEPS;
  return Array.from(
    new ProfilePainter(setup, landscape, { closed: true }).along(ray, CANOPY_STEPS, stepM)('heightM'),
    (heightM, i) => {
      const alongM = i * stepM;
      const baseM = setup.terrain ? groundAt(setup.terrain, alongM * ray.east, alongM * ray.north) : 0;
      return { alongM, baseM, heightM };
    },
  );
}

/** Takes the costliest first. It leaves a gap only where no trunk stands. */
function fewerTrunks(trunks: SideView['trunks'], distanceM: number): SideView['trunks'] {
  if (trunks.length <= MAX_TRUNKS) return trunks;
  const tallest = new Map<number, SideView['trunks'][number]>();
  for (const trunk of trunks.slice(MAX_COSTLIEST)) {
    const stretch = Math.floor((MAX_TRUNKS * trunk.alongM) / distanceM);
    if (trunk.heightM > (tallest.get(stretch)?.heightM ?? 0)) tallest.set(stretch, trunk);
  }
  return [...trunks.slice(0, MAX_COSTLIEST), ...tallest.values()];
}

/** With a little earth below the lowest ground, and sky above all that stands. */
function frameAltitudes(side: Omit<SideView, 'route' | 'rangeM'>): SideView['rangeM'] {
  const altitudesM = [
    side.fromAltitudeM,
    side.toAltitudeM,
    ...side.ground.map(([, altitudeM]) => altitudeM),
    ...[...side.canopy, ...side.trunks].map(({ baseM, heightM }) => baseM + heightM),
  ].filter(Number.isFinite);
  const lowM = altitudesM.reduce((a, b) => Math.min(a, b));
  const spanM = Math.max(10, altitudesM.reduce((a, b) => Math.max(a, b)) - lowM);
  return [lowM - 0.1 * spanM, lowM + 1.3 * spanM + Math.min(15, 0.5 * spanM)];
}

/** `costsDb` is by block and then tree of the corridor. */
export function buildSideView(
  { forest, treeOf }: ReturnType<Corridor['wide']>,
  setup: PathSetup,
  ray: Ray,
  costsDb: Float64Array[],
  way: Way,
): SideView {
  const { east, north, distanceM, startAltitudeM, riseM } = ray;
  const waveM = wavelengthM(setup.radio.frequencyMHz);
  const nearM = Math.max(NEAR_M, Math.sqrt(waveM * distanceM) / 2);
  const near: {
    block: number;
    tree: number;
    x: number;
    y: number;
    alongM: number;
    gapM: number;
    db: number;
  }[] = [];
  forest.blocks.forEach(({ values }, block) => {
    for (let at = 0, tree = 0; at < values.length; at += STRIDE, tree++) {
      const [x, y] = [values[at] - setup.eastM, values[at + 1] - setup.northM];
      const alongM = x * east + y * north;
      const gapM = Math.abs(y * east - x * north) - values[at + 2];
      const db = Math.abs(costsDb[block][tree]);
      if (db >= MIN_COST_DB || (gapM <= nearM && alongM > EPSILON_M && alongM < distanceM))
        near.push({ block, tree, x, y, alongM, gapM, db });
    }
  });
  const all = near
    .sort((a, b) => b.db - a.db || a.gapM - b.gapM)
    .map(({ block, tree, x, y, alongM, db }) => {
      const { heightM, diameterCm } = treeOf(block, tree);
      const baseM = setup.terrain ? groundAt(setup.terrain, x, y) : 0;
      return { alongM, baseM, heightM, diameterCm, counts: db >= MIN_COST_DB };
    });
  const side = {
    ground: groundUnder(setup, ray),
    canopy: canopyAlong(setup, ray, forest.landscape),
    trunks: fewerTrunks(all, distanceM).sort((a, b) => a.alongM - b.alongM),
    fromAltitudeM: startAltitudeM,
    toAltitudeM: startAltitudeM + riseM,
    wavelengthM: waveM,
  };
  return { ...side, route: traceRoute(side, distanceM, way), rangeM: frameAltitudes(side) };
}
