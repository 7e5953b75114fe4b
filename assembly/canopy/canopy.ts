// What lib/propagation/cover/cover-kernel.ts calls. An instance that serves it is never reset.
import { Doubles, Floats, floats } from '../lanes';
import { Link } from './link';
import { PolarGrid } from './polar-grid';
import { Profile } from './profile';
import { Radial } from './radial';
import { Raster } from './raster';
import { expectedTrunks, throughDb } from './through';

export { closeGaps } from './close-gaps';
export { setLink } from './link';
export { paintAll, paintCanopy, paintCompleteList, paintGround, paintList, paintSpan } from './paint';
export { aimRaster } from './raster';

/** Room to work in. */
class Workspace {
  readonly radial: Radial = new Radial();
  readonly grid: PolarGrid = new PolarGrid();
  readonly path: Floats = floats(6);
}

export function newWorkspace(): Workspace {
  return new Workspace();
}

export function newProfile(): Profile {
  return new Profile();
}

export function newLink(): Link {
  return new Link();
}

export function newRaster(valuesM: Floats, columns: i32, rows: i32): Raster {
  return new Raster(valuesM, columns, rows);
}

/** Readies a painted profile for `measurePath`. Returns whether it has elevation all along. */
export function preparePath(workspace: Workspace, profile: Profile, link: Link): bool {
  profile.finish();
  return workspace.radial.prepare(profile, link);
}

/** The path to a prepared profile's last point, as the fields of `PathCosts` in order. */
export function measurePath(workspace: Workspace, profile: Profile, link: Link): Floats {
  const path = workspace.path;
  const radial = workspace.radial;
  const last = profile.last;
  radial.priceLast(profile, link);
  path[0] = radial.groundDb[last];
  path[1] = radial.hillsDb[last];
  path[2] = throughDb(profile, link, last, Infinity);
  path[3] = radial.overDb[last];
  path[4] = expectedTrunks(profile, link, last);
  path[5] = profile.coastal ? profile.seaM[last] : 0;
  return path;
}

/** A painted profile's arrays, in the order of `CHANNELS` in lib/propagation/cover/cover-kernel.ts. */
export function channelOf(profile: Profile, channel: i32): Floats {
  if (channel === 0) return profile.heightM;
  return channel === 1 ? profile.dbPerM : channel === 2 ? profile.wooded : profile.sources;
}

export function beginGrid(
  workspace: Workspace,
  radials: i32,
  first: i32,
  last: i32,
  stepM: f32,
  counted: bool,
): void {
  workspace.grid.begin(radials, first, last, stepM, counted);
}

/** Takes a painted profile. */
export function sweepRadial(
  workspace: Workspace,
  profile: Profile,
  link: Link,
  index: i32,
  from: i32,
  apart: i32,
): void {
  profile.finish();
  workspace.grid.sweep(index, from, apart, workspace.radial, profile, link);
}

export function readGrid(
  workspace: Workspace,
  link: Link,
  axisEast: f32,
  axisNorth: f32,
  halfAngle: f32,
  count: i32,
  eastM: Doubles,
  northM: Doubles,
  lossDb: Doubles,
  forestDb: Doubles,
  overDb: Doubles,
  hillsDb: Doubles,
  trunks: Doubles,
): void {
  workspace.grid.read(
    link,
    axisEast,
    axisNorth,
    halfAngle,
    count,
    eastM,
    northM,
    lossDb,
    forestDb,
    overDb,
    hillsDb,
    trunks,
  );
}
