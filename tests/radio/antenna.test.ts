import fc from 'fast-check';
import { expect, test } from 'vitest';
import { antennaGain } from '@/lib/radio/antenna';
import type { Antenna } from '@/lib/radio/antenna-types';
import type { Polarization } from '@/lib/radio/wave';

const R = Math.PI / 180;
const toward = (antenna: Antenna, bearingDeg: number, upDeg = 0, polarization: Polarization = 'vertical') =>
  antennaGain(antenna, polarization)(Math.sin(bearingDeg * R), Math.cos(bearingDeg * R), Math.tan(upDeg * R));
const between = (min: number, max: number) => fc.double({ min, max, noNaN: true });
const cut = (level: (signedDeg: number) => number) =>
  Array.from({ length: 360 }, (_, i) => level(i > 180 ? i - 360 : i));
const patterned = (horizontalDb: number[], verticalDb: number[]): Antenna => ({
  type: 'pattern',
  bearingDeg: 0,
  tiltDeg: 0,
  pattern: { name: '', horizontalDb, verticalDb },
});

test('any beam is 3 dB down at half its widths and exactly its ratio behind', () => {
  fc.assert(
    fc.property(
      between(1, 180),
      between(1, 170),
      between(3, 60),
      between(-360, 360),
      (beamwidthDeg, verticalBeamwidthDeg, frontToBackDb, bearingDeg) => {
        const beam: Antenna = {
          type: 'beam',
          bearingDeg,
          tiltDeg: 0,
          beamwidthDeg,
          verticalBeamwidthDeg,
          frontToBackDb,
        };
        expect(toward(beam, bearingDeg)).toBeCloseTo(0, 9);
        for (const side of [-0.5, 0.5]) {
          expect(toward(beam, bearingDeg + side * beamwidthDeg)).toBeCloseTo(-3, 6);
          expect(toward(beam, bearingDeg, side * verticalBeamwidthDeg)).toBeCloseTo(-3, 6);
        }
        expect(toward(beam, bearingDeg + 180)).toBeCloseTo(-frontToBackDb, 6);
      },
    ),
  );
});

test('a half-wave dipole is 78° wide, with its nulls off the ends of the wire', () => {
  const dipole: Antenna = { type: 'dipole', bearingDeg: 90, tiltDeg: 0 };
  expect(toward(dipole, 200)).toBeCloseTo(0, 9);
  expect(toward(dipole, 200, 39)).toBeCloseTo(-3, 1);
  expect(antennaGain(dipole, 'vertical')(0, 0, -4)).toBe(-30);
  expect(toward(dipole, 270, 20, 'horizontal')).toBeCloseTo(0, 9);
  expect(toward(dipole, 129, 0, 'horizontal')).toBeCloseTo(-3, 1);
  expect(toward(dipole, 0, 0, 'horizontal')).toBe(-30);
});

test('a tilt lowers the front and raises the rear', () => {
  const dipole: Antenna = { type: 'dipole', bearingDeg: 90, tiltDeg: 39 };
  expect(toward(dipole, 90, -39)).toBeCloseTo(0, 9);
  expect(toward(dipole, 270, 39)).toBeCloseTo(0, 9);
  expect(toward(dipole, 90)).toBeCloseTo(-3, 1);
});

test('the front horizon of a downtilted pattern counts once', () => {
  const vertical = cut((v) => -Math.min(25, Math.abs(v - 6)));
  for (const horizonDb of [0, -6]) {
    const antenna = patterned(
      cut((h) => horizonDb - Math.abs(h) / 10),
      vertical,
    );
    expect(toward(antenna, 0)).toBeCloseTo(-6, 6);
    expect(toward(antenna, 0, -6)).toBeCloseTo(0, 6);
    expect(toward(antenna, 180)).toBeCloseTo(-24, 6);
  }
});

test('a pattern runs clockwise and has no seam at north', () => {
  const antenna = patterned(
    cut((h) => -Math.abs(h - 40) / 10),
    cut(() => 0),
  );
  expect(toward(antenna, 40)).toBeCloseTo(0, 6);
  expect(toward(antenna, 359.5)).toBeCloseTo(-4.05, 6);
  expect(toward(antenna, 0.5)).toBeCloseTo(-3.95, 6);
});

test('every antenna gives a finite gain of 0 dB or less, also straight up and down', () => {
  const levels = fc.array(between(-60, 0), { minLength: 360, maxLength: 360 });
  fc.assert(
    fc.property(
      levels,
      levels,
      between(-360, 360),
      between(-90, 90),
      between(-90, 90),
      (h, v, bearingDeg, tiltDeg, upDeg) => {
        for (const shape of [
          patterned(h, v),
          { type: 'dipole' },
          { type: 'omni' },
          { type: 'beam', beamwidthDeg: 40, frontToBackDb: 20 },
        ] as const) {
          const antenna = { ...shape, bearingDeg, tiltDeg };
          const gain = antennaGain(antenna, 'horizontal');
          for (const level of [
            toward(antenna, 0, upDeg),
            gain(0, 0, 0),
            gain(0, 0, Infinity),
            gain(0, 0, -3),
          ])
            expect(level <= 1e-12 && level > -200).toBe(true);
        }
      },
    ),
  );
});
