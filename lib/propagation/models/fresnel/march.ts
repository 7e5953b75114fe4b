import { STRIDE } from '../../../forest/tree-set';
import type { Trunks } from '../../../radio/fresnel';
import type { TreeBlock } from '../../forest';
import type { PathSetup } from '../../path-setup';
import { Ray } from '../../ray';
import type { Samples, Sector } from '../../sector/sector';
import { treesInWedge, wedgeShape } from '../../sector/wedge';
import type { Workspace } from '../../workspace';

/** The greatest extinction width in a block, which resonance can give to a trunk that is not the thickest. */
export const widestM = (block: TreeBlock, trunks: Trunks, workspace: Workspace): number =>
  workspace.widestM.get(block, trunks, () => {
    const { values } = block;
    let widthM = 0;
    for (let at = 0; at < values.length; at += STRIDE)
      widthM = Math.max(widthM, trunks.widthM(values[at + 2]));
    return widthM;
  });

/** The Fresnel sum on each ray of a sector, with trunks that end `shorterM` below their tops. It is valid until the next call. */
export function march(
  blocks: TreeBlock[],
  setup: PathSetup,
  trunks: Trunks,
  sector: Sector,
  { eastM, northM }: Samples,
  shorterM = 0,
): Float32Array {
  const wasm = setup.workspace.marchAssembly();
  const { wavelengthM, peakDb } = trunks;
  const { radiusM } = sector;
  const zoneM = Math.sqrt((wavelengthM * radiusM) / 4);
  const widthM = blocks.reduce((most, block) => Math.max(most, widestM(block, trunks, setup.workspace)), 0);
  const found = treesInWedge(blocks, setup, sector, wasm.REACH.value * (zoneM + widthM));
  const size = eastM.length;

  wasm.reset();
  const treesAt = wasm.floats(found.length);
  const [eastAt, northAt, risesAt] = [eastM, northM, eastM].map(() => wasm.floats(size));

  const view = (address: number, length = size) => new Float32Array(wasm.memory.buffer, address, length);
  const ray = new Ray(setup, 0);
  const trees = view(treesAt, found.length);
  for (let at = 0; at < found.length; at += STRIDE) {
    trees[at] = found[at] - setup.eastM;
    trees[at + 1] = found[at + 1] - setup.northM;
    trees[at + 2] = trunks.widthM(found[at + 2]);
    trees[at + 3] = found[at + 3] - shorterM - ray.startAltitudeM;
  }
  view(eastAt).set(eastM);
  view(northAt).set(northM);
  const risesM = view(risesAt);
  if (setup.terrain) for (let i = 0; i < size; i++) risesM[i] = ray.riseTo(eastM[i], northM[i]);
  else risesM.fill(ray.riseTo(0, 0));

  const { east, north, halfAngle } = wedgeShape(sector);
  const count = found.length / STRIDE;
  return view(
    wasm.march(
      east,
      north,
      halfAngle,
      radiusM,
      wavelengthM,
      peakDb,
      count,
      treesAt,
      size,
      eastAt,
      northAt,
      risesAt,
    ),
  );
}
