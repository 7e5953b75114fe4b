// What lib/propagation/cover/cover-kernel.ts calls. An instance that serves it is never reset.
import { Doubles, Floats, floats } from '../lanes';
import { End, measureEnd, slopesAt } from './ends';
import { Link } from './link';
import { Raster } from './paint';
import { PolarGrid } from './polar-grid';
import { Profile } from './profile';
import { Radial } from './radial';
import { expectedTrunks, throughDb } from './through';

export { setLink } from './link';
export { aimRaster, paintAll, paintGround, paintRaster, paintSpan } from './paint';

/** Room to work in. */
class Workspace {
  readonly radial: Radial = new Radial();
  readonly grid: PolarGrid = new PolarGrid();
  readonly end: End = new End();
  readonly path: Floats = floats(8);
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

/** The forest on the path to a painted profile's last point, as the fields of `ForestOnPath` in order. */
export function measurePath(workspace: Workspace, profile: Profile, link: Link): Floats {
  const path = workspace.path;
  const end = workspace.end;
  const last = profile.last;
  profile.finish();
  path[0] = profile.forestM[last];
  path[1] = expectedTrunks(profile, link, last);
  path[2] = isNaN(profile.groundM[last]) ? NaN : throughDb(profile, link, last, Infinity);
  measureEnd(end, profile, link, last, false);
  path[3] = end.escapeDb;
  path[4] = sqrt(end.heightM2);
  path[5] = f32x4.extract_lane(slopesAt(profile, last, false), 0);
  measureEnd(end, profile, link, last, true);
  path[3] += end.escapeDb;
  path[6] = sqrt(end.heightM2);
  path[7] = f32x4.extract_lane(slopesAt(profile, last, true), 0);
  return path;
}

export function canopyHeights(profile: Profile): Floats {
  return profile.heightM;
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
    trunks,
  );
}
