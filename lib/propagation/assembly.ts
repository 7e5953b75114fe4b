import code from './assembly-code.json' with { type: 'json' };
import { lazy } from '../cache/lazy';

/** Where an array or an object lies in the WebAssembly's memory. */
type Address = number;

/** What assembly/index.ts exports. The functions are described where they are written. */
export interface Assembly extends GroundExports, AntennaExports, CanopyExports {
  memory: WebAssembly.Memory;
  REACH: { value: number };
  reset(): void;
  /** Room for so many 4-byte numbers and four more, all 0. It can move the memory, which empties older views. */
  floats(length: number): Address;
  march(
    east: number,
    north: number,
    halfAngle: number,
    radiusM: number,
    wavelengthM: number,
    peakDb: number,
    treeCount: number,
    trees: Address,
    rayCount: number,
    eastM: Address,
    northM: Address,
    risesM: Address,
  ): Address;
  cross(
    trees: Address,
    entries: Address,
    from: number,
    to: number,
    found: Address,
    east: number,
    north: number,
    distanceM: number,
    halfWidthM: number,
    startAltitudeM: number,
    slope: number,
  ): number;
}

/** What assembly/ground/ground.ts adds to that. */
interface GroundExports {
  newRays(
    valuesM: Address,
    columns: number,
    rows: number,
    mostPoints: number,
    cellM: number,
    earthM: number,
  ): Address;
  pointsOf(rays: Address): Address;
  standAt(
    rays: Address,
    x: number,
    y: number,
    xPerEast: number,
    yPerEast: number,
    xPerNorth: number,
    yPerNorth: number,
    startHeightM: number,
    endHeightM: number,
  ): void;
  readRay(rays: Address, eastM: number, northM: number, from: number, to: number): number;
  measureRays(rays: Address, count: number, eastM: Address, northM: Address, shapes: Address): void;
}

/** And assembly/antenna/gains.ts. */
interface AntennaExports {
  turnToAntenna(
    count: number,
    eastM: Address,
    northM: Address,
    riseM: Address,
    up: Address,
    sin: number,
    cos: number,
    sinTilt: number,
    cosTilt: number,
    atMastM: number,
  ): void;
  dipoleGains(count: number, front: Address, across: Address, wire: Address, nullDb: number): void;
  beamGains(
    count: number,
    front: Address,
    right: Address,
    up: Address,
    perWidth: number,
    perHeight: number,
    power: number,
    floorDb: number,
  ): void;
  patternGains(
    count: number,
    front: Address,
    right: Address,
    up: Address,
    horizontalDb: Address,
    verticalDb: Address,
    verticalPeakDb: number,
    sharedDb: number,
    rearLiftDb: number,
  ): void;
}

/** And assembly/canopy/canopy.ts. */
interface CanopyExports {
  newWorkspace(): Address;
  newProfile(): Address;
  newLink(): Address;
  newRaster(valuesM: Address, columns: number, rows: number): Address;
  setLink(
    link: Address,
    wavelengthM: number,
    transmitterHeightM: number,
    receiverHeightM: number,
    ground: number,
    landAdmittance: number,
    seaAdmittance: number,
    landWaveM: number,
    seaWaveM: number,
    plain: boolean,
  ): void;
  closeGaps(raster: Address, nearCells: number, farCells: number, beyondM: number): void;
  aimRaster(raster: Address, x: number, y: number, stepX: number, stepY: number): void;
  paintAll(
    profile: Address,
    last: number,
    stepM: number,
    heightM: number,
    dbPerM: number,
    trunksPerM: number,
    source: number,
  ): void;
  paintGround(profile: Address, raster: Address, footM: number): void;
  paintCanopy(profile: Address, raster: Address, dbPerM: number, trunksPerM: number): void;
  paintCompleteList(profile: Address, raster: Address, dbPerM: number): void;
  paintList(
    profile: Address,
    raster: Address,
    dbPerM: number,
    trunksDbPerM: number,
    trunksPerM: number,
    tops: boolean,
    inStands: boolean,
  ): void;
  paintSpan(
    profile: Address,
    fromM: number,
    toM: number,
    heightM: number,
    dbPerM: number,
    trunksPerM: number,
  ): void;
  channelOf(profile: Address, channel: number): Address;
  preparePath(workspace: Address, profile: Address, link: Address): number;
  measurePath(workspace: Address, profile: Address, link: Address): Address;
  beginGrid(
    workspace: Address,
    radials: number,
    first: number,
    last: number,
    stepM: number,
    counted: boolean,
  ): void;
  sweepRadial(
    workspace: Address,
    profile: Address,
    link: Address,
    index: number,
    from: number,
    apart: number,
  ): void;
  readGrid(
    workspace: Address,
    link: Address,
    axisEast: number,
    axisNorth: number,
    halfAngle: number,
    count: number,
    eastM: Address,
    northM: Address,
    lossDb: Address,
    forestDb: Address,
    overDb: Address,
    hillsDb: Address,
    trunks: Address,
  ): void;
}

/** Undoes `asText` in scripts/wasm.js. */
const toBytes = (text: string) => Uint8Array.from(text, (letter) => letter.charCodeAt(0) - 43);

const compiled = lazy(() => new WebAssembly.Module(toBytes(code)));

/** A copy of the WebAssembly with a memory of its own. */
export const newAssembly = () => new WebAssembly.Instance(compiled()).exports as unknown as Assembly;
