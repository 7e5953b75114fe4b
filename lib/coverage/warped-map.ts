import type { Warp } from '../geo/warp';
import { planLattice } from '../plan/extent';
import { shownTransmitters, type Plan } from '../plan/plan';
import { sectorCount } from '../propagation/models';
import { buildScene } from '../propagation/scene';
import { windowAround } from '../propagation/sector/sector';
import { createSetup } from '../propagation/transmitter-setup';
import type { SectorResult, SectorTask } from './kernel';
import { findOverlapSectors } from './overlap-sectors';
import { blankValues, copyCell, type Values } from './values';

/** The strongest transmitter's prediction at each pixel's centre, within the radius of any transmitter. */
export async function warpedMap(
  plan: Plan,
  warp: Warp,
  run: (task: SectorTask) => Promise<SectorResult>,
  onProgress?: (fraction: number) => void,
): Promise<Values> {
  const { forest, frame } = buildScene(plan);
  const { radiusM, cellM } = plan.grid;
  const lattice = planLattice(plan);
  const setups = shownTransmitters(plan).map((transmitter) => createSetup(plan, transmitter, frame));
  const values = blankValues(warp.columns * warp.rows);
  const mapped = new Uint8Array(warp.columns * warp.rows);

  function keepStronger(result: SectorResult, own: boolean): void {
    const { spans, receivedDbm } = result;
    for (let at = 0, from = 0; at < spans.length; at += 3) {
      let to = spans[at] * warp.columns + spans[at + 1];
      if (own) mapped.fill(1, to, to + spans[at + 2]);
      for (const end = from + spans[at + 2]; from < end; from++, to++) {
        if (receivedDbm[from] > values.receivedDbm[to] || Number.isNaN(values.receivedDbm[to]))
          copyCell(result, from, values, to);
      }
    }
  }

  // One transmitter after another, so that a tie stays with the earlier.
  for (const [i, setup] of setups.entries()) {
    const window = windowAround(lattice, setup, radiusM);
    const count = sectorCount(window, setup);
    const disc = Array.from({ length: count }, (_, index) => ({ index, count, radiusM }));
    const sectors = [...disc, ...findOverlapSectors(setup, setups, radiusM, cellM).values()];
    let done = 0;
    await Promise.all(
      sectors.map(async (sector, k) => {
        keepStronger(await run({ forest, setup, window, sector, counted: true, warp }), k < count);
        onProgress?.((i + ++done / sectors.length) / setups.length);
      }),
    );
  }
  for (let at = 0; at < mapped.length; at++) if (!mapped[at]) values.receivedDbm[at] = NaN;
  return values;
}
