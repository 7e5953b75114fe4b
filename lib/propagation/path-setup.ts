import type { Position } from '../geo/frame';
import type { Calibration, Channel, Cover, Ground, ModelSettings } from '../plan/plan';
import type { SoaresPreset } from '../radio/soares';
import { wavelengthM } from '../radio/wave';
import { correctionDb, gainShare, type Correction } from './correction';
import type { Terrain } from './ground/terrain';
import type { Workspace } from './workspace';

/** What every path over some land has in common, apart from what stands on it. */
export interface Conditions {
  radio: Channel;
  model: ModelSettings;
  ground: Ground;
  /** Sets the ceiling of the trunk models. */
  canopyHeightM: number;
  cover?: Cover;
  /** What `model.ownPreset` names. */
  ownPreset?: SoaresPreset & { name: string };
  /** Only if it is the model's. */
  calibration?: Correction & Pick<Calibration, 'frequencyMHz' | 'forestScale' | 'aloft' | 'local'>;
}

/** All that the loss from one antenna depends on, apart from the forest. Plain data, for workers. It holds no gear. */
export interface PathSettings extends Conditions {
  /** Of the forest's frame. */
  origin: Position;
  eastM: number;
  northM: number;
  transmitterHeightM: number;
  receiverHeightM: number;
  /** How wide a ray is when crossings are counted. */
  rayWidthM: number;
  /** Seen from the transmitter. Set when `ground` is 'terrain'. */
  terrain?: Terrain;
}

export interface PathSetup extends PathSettings {
  workspace: Workspace;
  /** What readings add to the loss at a place, in metres from the antenna. Kernels lack it: `traceFields` adds it to theirs. */
  localDb?: (eastM: number, northM: number) => number;
}

/** What a calibration adds to the loss of any path of this length between a setup's heights. */
export function commonCorrectionDb(
  { calibration, transmitterHeightM, receiverHeightM }: PathSettings,
  distanceM: number,
  treesDb: number,
): number {
  if (!calibration) return 0;
  const db = correctionDb(calibration, distanceM, treesDb);
  return db < 0 ? db * gainShare(calibration.aloft, transmitterHeightM, receiverHeightM) : db;
}

/** The same with its local part, along one ray. */
export const rayCorrectionDb = (
  setup: PathSetup,
  { distanceM, east, north }: Record<'distanceM' | 'east' | 'north', number>,
  treesDb: number,
): number =>
  commonCorrectionDb(setup, distanceM, treesDb) + (setup.localDb?.(east * distanceM, north * distanceM) ?? 0);

export const rayWidthOf = ({ model, radio }: Conditions): number =>
  model.rayWidthM ?? wavelengthM(radio.frequencyMHz) / 2;
