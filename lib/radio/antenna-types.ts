/** Gains in dB below the peak (0 or less), one for each whole degree. */
export interface AntennaPattern {
  name: string;
  /** 360, clockwise from the antenna's bearing. */
  horizontalDb: number[];
  /** 360: 0 is the front horizon, 90 straight down, 180 the rear horizon. */
  verticalDb: number[];
}

/** The shape of a transmitter's gain. Its peak is the transmitter's `gainDbi`. */
export type Antenna = {
  /** Clockwise from north. */
  bearingDeg: number;
  /** Positive down. */
  tiltDeg: number;
} & (
  | { type: 'omni' | 'dipole' }
  | { type: 'beam'; beamwidthDeg: number; verticalBeamwidthDeg?: number; frontToBackDb: number }
  | { type: 'pattern'; pattern: AntennaPattern }
);
