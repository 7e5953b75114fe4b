import { STRIDE } from '../forest/tree-set';
import { isOpen, type Landscape } from '../propagation/cover/landscape';
import { ProfilePainter } from '../propagation/cover/profile-painter';
import { groundAt, GroundProfile } from '../propagation/ground/terrain';
import { EPSILON_M, type Ray } from '../propagation/ray';
import type { TransmitterSetup } from '../propagation/transmitter-setup';
import { wavelengthM } from '../radio/wave';
import type { Corridor } from './corridor';
import type { LinkExplanation } from './types';

type Side = LinkExplanation['side'];

const MAX_TRUNKS = 400;
const CANOPY_STEPS = 240;
/** Trunks are shown within the first Fresnel zone's widest radius, or this if it is more. */
const NEAR_M = 3;
/** A Fresnel sum has a long tail of trunks that cost next to nothing. */
export const MIN_COST_DB = 0.01;

function groundUnder({ terrain }: TransmitterSetup, { east, north, distanceM }: Ray): Side['ground'] {
  if (!terrain)
    return [
      [0, 0],
      [distanceM, 0],
    ];
  const { shares, groundM, last } = new GroundProfile(terrain).follow(east, north, distanceM);
  return Array.from({ length: last + 1 }, (_, i) => [shares[i] * distanceM, groundM[i]]);
}

function canopyAlong(setup: TransmitterSetup, ray: Ray, landscape?: Landscape): Side['canopy'] {
  if (!landscape || isOpen(landscape) || ray.distanceM <= EPSILON_M) return [];
  const stepM = ray.distanceM / CANOPY_STEPS;
  return Array.from(
    new ProfilePainter(setup, landscape).heightsAlong(ray, CANOPY_STEPS, stepM),
    (heightM, i) => {
      const alongM = i * stepM;
      const baseM = setup.terrain ? groundAt(setup.terrain, alongM * ray.east, alongM * ray.north) : 0;
      return { alongM, baseM, heightM };
    },
  );
}

/** `costsDb` is by block and then tree of the corridor. */
export function buildSideView(
  { scene, treeOf }: Corridor,
  setup: TransmitterSetup,
  ray: Ray,
  costsDb: Float64Array[],
): Side {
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
  scene.forest.blocks.forEach(({ values }, block) => {
    for (let at = 0, tree = 0; at < values.length; at += STRIDE, tree++) {
      const [x, y] = [values[at] - setup.eastM, values[at + 1] - setup.northM];
      const alongM = x * east + y * north;
      const gapM = Math.abs(y * east - x * north) - values[at + 2];
      const db = Math.abs(costsDb[block][tree]);
      if (db >= MIN_COST_DB || (gapM <= nearM && alongM > EPSILON_M && alongM < distanceM))
        near.push({ block, tree, x, y, alongM, gapM, db });
    }
  });
  const trunks = near
    .sort((a, b) => b.db - a.db || a.gapM - b.gapM)
    .slice(0, MAX_TRUNKS)
    .map(({ block, tree, x, y, alongM, db }) => {
      const { heightM, diameterCm } = treeOf(block, tree);
      return {
        alongM,
        baseM: setup.terrain ? groundAt(setup.terrain, x, y) : 0,
        heightM,
        diameterCm,
        counts: db >= MIN_COST_DB,
      };
    });
  return {
    ground: groundUnder(setup, ray),
    canopy: canopyAlong(setup, ray, scene.forest.landscape),
    trunks: trunks.sort((a, b) => a.alongM - b.alongM),
    fromAltitudeM: startAltitudeM,
    toAltitudeM: startAltitudeM + riseM,
    wavelengthM: waveM,
  };
}
