import code from './assembly-code.json' with { type: 'json' };
import { lazy } from '../cache/lazy';

/** Where an array or an object lies in the WebAssembly's memory. */
type Address = number;

/** What assembly/index.ts exports. The functions are described where they are written. */
export interface Assembly extends AntennaExports, CanopyExports {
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
  sampleGround(
    valuesM: Address,
    columns: number,
    x: number,
    y: number,
    stepX: number,
    stepY: number,
    count: number,
    runPoints: number,
    places: Address,
    groundM: Address,
    sums: Address,
  ): void;
}

/** What assembly/antenna/gains.ts adds to that. */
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

const fromHex = (text: string) =>
  Uint8Array.from({ length: text.length / 2 }, (_, i) => parseInt(text.slice(2 * i, 2 * i + 2), 16));

const compiled = lazy(() => new WebAssembly.Module(fromHex(code)));

/** A copy of the WebAssembly with a memory of its own. */
export const newAssembly = () => new WebAssembly.Instance(compiled()).exports as unknown as Assembly;
