/** A sector as seen from its transmitter. Angles are radians from its axis, which points `east`, `north`. */
export class Sector {
  constructor(
    readonly east: f32,
    readonly north: f32,
    readonly halfAngle: f32,
    readonly radiusM: f32,
    readonly wavelengthM: f32,
    /** The loss just behind a trunk. */
    readonly peakDb: f32,
  ) {}
}
