import type { Lattice } from '../../geo/lattice';
import type { Warp } from '../../geo/warp';
import { MODELS, sectorCount } from '../../propagation/models';
import type { PathSetup } from '../../propagation/path-setup';
import { Ray } from '../../propagation/ray';
import { windowAround, type Samples } from '../../propagation/sector/sector';
import type { Antenna } from '../../radio/antenna-types';
import type { Attenuations } from '../../radio/budget';
import { endKey, type End } from '../ends';
import type { Land } from '../land';
import type { Field, HeldSector } from './field-store';
import { findOverlapSectors } from './overlap-sectors';
import { sampleSector, type SectorField, type SectorTask } from './sector-field';

/** The losses from some antennas to a listener at one height, in every cell within a radius of any of them. */
export interface FieldRequest {
  sources: End[];
  heightM: number;
  lattice: Lattice;
  radiusM: number;
  /** False is quicker, and leaves the counts of trees 0, with a model that needs no crossings. */
  treesCrossed: boolean;
  /** Whether the losses of the way back are wanted too, now or later. */
  twoWay?: boolean;
  /** A first look, which a model may make more quickly and less exactly. */
  draft?: boolean;
  /** The pixels of another projection, in place of the lattice's cells. Such fields are not remembered. */
  warp?: Warp;
  /** The name of the scenario that they are for, which keeps them while another is on show. */
  scenario?: string;
}

/** One sector of one antenna's field. */
export interface FieldPart extends SectorField, Attenuations {
  /** An index into the request's `sources`. */
  source: number;
  /** The lattice that `spans` count in, unless they are a warp's. */
  window: Lattice;
  /** Whether it lies in that antenna's own disc. Otherwise it reaches into another's, and may run past it. */
  own: boolean;
}

/** Of more masts than this, each is traced in its own disc alone, since the work would grow with their square. */
const MAX_OVERLAPPING = 64;

/** A draft of a disc this small is cut into quarters, since handing on a sector then costs more than its cells do. */
const FEW_CELLS = 1000;

function findRises(setup: PathSetup, { eastM, northM }: Samples): Float32Array {
  const ray = new Ray(setup, 0);
  const riseM = new Float32Array(eastM.length);
  if (!setup.terrain) return riseM.fill(ray.riseTo(0, 0));
  for (let i = 0; i < riseM.length; i++) riseM[i] = ray.riseTo(eastM[i], northM[i]);
  return riseM;
}

function addLosses(
  { lossDb, backLossDb }: SectorField,
  { eastM, northM }: Samples,
  localDb: NonNullable<PathSetup['localDb']>,
): void {
  for (let i = 0; i < lossDb.length; i++) {
    const addedDb = localDb(eastM[i], northM[i]);
    lossDb[i] += addedDb;
    if (backLossDb) backLossDb[i] += addedDb;
  }
}

/**
 * Gives each part of the fields as it is ready, all of one antenna's before the next. Only the sectors that the land does
 * not remember are given to `run`. `onPart` is also told the share that is done.
 */
export async function traceFields(
  land: Land,
  { sources, heightM, lattice, radiusM, treesCrossed, twoWay, draft, warp, scenario }: FieldRequest,
  run: (task: SectorTask) => Promise<SectorField>,
  onPart: (part: FieldPart, share: number) => void,
): Promise<void> {
  const { forest } = land.scene;
  const { cellM } = lattice;
  const setups = sources.map((source) => land.setup(source, heightM));
  // A model that counts anyway keeps its fields when only that option changes.
  const { needsCrossings, directional } = MODELS[land.conditions.model.id];
  const counted = treesCrossed || Boolean(needsCrossings);
  const withBack = Boolean(twoWay && directional);
  const detail = `${counted} ${withBack} ${Boolean(draft)}`;
  const masts = new Set(sources.map(({ position }) => position.join())).size;
  const keys = sources.map((source) => `${endKey(source)} ${heightM} ${radiusM}`);
  const held = warp ? undefined : land.fields.forLayout(keys, scenario);

  for (const [source, setup] of setups.entries()) {
    const window = windowAround(lattice, setup, radiusM);
    const count = draft && window.columns * window.rows <= FEW_CELLS ? 4 : sectorCount(window, setup);
    const sectors = new Map(masts > MAX_OVERLAPPING ? [] : findOverlapSectors(setup, setups, radiusM, cellM));
    const names = [...Array.from({ length: count }, (_, index) => `${index}`), ...sectors.keys()];
    const known = held?.find(keys[source], detail, cellM);
    const field: Field = new Map();
    function give(name: string, found: HeldSector): void {
      field.set(name, found);
      function patternDb(antenna: Antenna): Float64Array {
        const samples = sampleSector({ window, warp }, setup, found.spans);
        const riseM = found.riseM ?? findRises(setup, samples);
        if (setup.terrain) found.riseM = riseM;
        return land.workspace.antennaKernel().gainsDb(antenna, setup.radio.polarization, samples, riseM);
      }
      // Spelt out, since a drag among 500 masts hands on thousands of parts, and a spread is slow.
      const { spans, lossDb, backLossDb, treesCrossed, extrapolated, forestDb, hillsDb } = found;
      const own = !sectors.has(name);
      onPart(
        {
          spans,
          lossDb,
          backLossDb,
          treesCrossed,
          extrapolated,
          forestDb,
          hillsDb,
          patternDb,
          source,
          window,
          own,
        },
        (source + field.size / names.length) / setups.length,
      );
    }
    const missing = names.filter((name) => !known?.has(name));
    for (const name of names) if (known?.has(name)) give(name, known.get(name)!);
    if (!missing.length && known?.size === names.length) continue;
    const { workspace: _, localDb, calibration, ...rest } = setup;
    const settings = { ...rest, calibration: calibration && { ...calibration, local: undefined } };
    await Promise.all(
      missing.map(async (name) => {
        const sector = sectors.get(name) ?? { index: Number(name), count, radiusM };
        const found = await run({ forest, setup: settings, window, sector, counted, withBack, draft, warp });
        if (localDb) addLosses(found, sampleSector({ window, warp }, setup, found.spans), localDb);
        give(name, found);
      }),
    );
    held?.add(keys[source], detail, cellM, field);
  }
}
