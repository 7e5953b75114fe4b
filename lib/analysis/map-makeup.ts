import type { Point } from '../geo/frame';
import { boundingBox } from '../geo/polygon';
import type { Land } from '../land/land';
import type { ResolvedPlan } from '../land/resolve';
import { isOpen, SOURCES } from '../propagation/cover/landscape';
import { toMakeup, type Makeup } from '../propagation/cover/makeup';
import { ProfilePainter } from '../propagation/cover/profile-painter';
import { msg, type Message } from '../text/message';
import { percentText } from '../text/units';

const RADIALS = 90;
const STEPS = 60;

/** Samples radials from the middle of the masts, and keeps the points that lie on the map. */
function sampleMakeup(land: Land, masts: Point[], radiusM: number): Makeup {
  const landscape = land.scene.landscape();
  if (isOpen(landscape)) return toMakeup();
  const [west, south, east, north] = boundingBox(masts);
  const [x, y] = [(west + east) / 2, (south + north) / 2];
  const stepM = (radiusM + Math.hypot(east - x, north - y)) / (STEPS + 0.5);
  const setup = land.setup({ position: land.frame.toPosition(x, y), heightM: 1 }, 1, false);
  const painter = new ProfilePainter(setup, landscape);
  const areas = SOURCES.map(() => 0);
  for (let radial = 0; radial < RADIALS; radial++) {
    const angle = (2 * Math.PI * (radial + 0.5)) / RADIALS;
    const heading = { east: Math.sin(angle), north: Math.cos(angle) };
    const sources = painter.along(heading, STEPS, stepM)('sources');
    for (let point = 1; point <= STEPS; point++) {
      const [atX, atY] = [x + point * stepM * heading.east, y + point * stepM * heading.north];
      if (masts.some((mast) => (mast[0] - atX) ** 2 + (mast[1] - atY) ** 2 <= radiusM ** 2))
        areas[sources[point]] += point;
    }
  }
  return toMakeup(areas);
}

/** How the forest is known, as shares of a plan's map. Nothing unless it has a map, and its model uses cover. */
export function mapMakeup({ land, transmitters, grid: { radiusM } }: ResolvedPlan): Makeup | undefined {
  if (land.standsAs !== 'cover' || !transmitters.length) return undefined;
  const masts = transmitters.map(({ position }) => land.frame.toLocal(...position));
  return land.remember(`makeup ${masts} ${radiusM}`, () => sampleMakeup(land, masts, radiusM));
}

/** A warning, if the canopy map has gaps on the plan's map. */
export function missingCanopyNote(resolved: ResolvedPlan): Message | undefined {
  const missing = mapMakeup(resolved)?.missing;
  return missing
    ? msg('{share} of the map has no canopy data and was filled in, so do not rely on it there.', {
        share: percentText(missing),
      })
    : undefined;
}
