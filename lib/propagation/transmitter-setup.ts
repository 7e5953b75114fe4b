import type { Frame, Position } from '../geo/frame';
import { activeCalibration, type Calibration, type Plan, type Transmitter } from '../plan/plan';
import type { Antenna } from '../radio/antenna-types';
import type { SoaresPreset } from '../radio/soares';
import { wavelengthM } from '../radio/wave';
import { excerpt, refuse } from '../text/message';
import { activeElevation, groundAt, terrainAround, type Terrain } from './ground/terrain';
import { MODELS } from './models';

/** All that the signal from one transmitter depends on, apart from the trees. Plain data, for workers and cache keys. */
export interface TransmitterSetup extends Pick<
  Plan,
  'radio' | 'model' | 'ground' | 'canopyHeightM' | 'cover'
> {
  /** Of the scene's frame. */
  origin: Position;
  eastM: number;
  northM: number;
  transmitterHeightM: number;
  receiverHeightM: number;
  /** How wide a ray is when crossings are counted. */
  rayWidthM: number;
  /** What would be received with no path loss (Soares 2014, eq. 3.10). */
  losslessDbm: number;
  antenna?: Antenna;
  /** Seen from the transmitter. Set when `ground` is 'terrain'. */
  terrain?: Terrain;
  /** What `model.ownPreset` names. */
  ownPreset?: SoaresPreset;
  /** Only if it is the model's. */
  calibration?: Calibration;
}

function requireTerrain(plan: Plan, { id, position }: Transmitter, frame: Frame): Terrain {
  const elevation = activeElevation(plan);
  if (!elevation)
    refuse(
      'The ground is set to terrain, but the plan has no elevation. Add terrain, or choose flat ground.',
    );
  const terrain = terrainAround(elevation, frame, position);
  if (Number.isNaN(groundAt(terrain, 0, 0)))
    refuse(
      'The terrain has no elevation at transmitter "{id}". Move it onto the terrain, add terrain that covers it, or choose flat ground.',
      { id: excerpt(id) },
    );
  return terrain;
}

function findOwnPreset({ model: { id, ownPreset }, presets }: Plan): SoaresPreset | undefined {
  if (!MODELS[id].usesPresets || ownPreset === undefined) return undefined;
  return (
    presets.find(({ name }) => name === ownPreset) ??
    refuse('The plan has no preset "{name}". Choose another preset.', { name: excerpt(ownPreset) })
  );
}

/** @throws InputError if the ground is terrain, and the transmitter has none under it. */
export function createSetup(plan: Plan, transmitter: Transmitter, frame: Frame): TransmitterSetup {
  const { radio, model, ground, canopyHeightM, cover, receiver } = plan;
  const [eastM, northM] = frame.toLocal(...transmitter.position);
  return {
    radio,
    model,
    ground,
    canopyHeightM,
    cover,
    origin: frame.origin,
    eastM,
    northM,
    transmitterHeightM: transmitter.heightM,
    receiverHeightM: receiver.heightM,
    rayWidthM: model.rayWidthM ?? wavelengthM(radio.frequencyMHz) / 2,
    losslessDbm:
      transmitter.powerDbm +
      transmitter.gainDbi +
      receiver.gainDbi -
      transmitter.cableLossDb -
      receiver.cableLossDb,
    antenna: transmitter.antenna,
    terrain: ground === 'terrain' ? requireTerrain(plan, transmitter, frame) : undefined,
    ownPreset: findOwnPreset(plan),
    calibration: activeCalibration(plan),
  };
}
