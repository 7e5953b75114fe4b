import fc from 'fast-check';
import geographiclib from 'geographiclib-geodesic';
import { expect, test } from 'vitest';
import { circleAround, distanceM, Frame, RADIANS, type Position } from '@/lib/geo/frame';
import { predict } from '../support/engine';
import { planWith } from '../support/plans';

const { WGS84 } = geographiclib.Geodesic;
const number = (min: number, max: number) =>
  fc.integer({ min: min * 1000, max: max * 1000 }).map((n) => n / 1000);
const place = fc.tuple(
  fc.oneof(number(-180, 180), fc.constantFrom(0, 180, -179.999)),
  fc.oneof(number(-85, 85), fc.constantFrom(-85, 85)),
);
const trip = [place, number(0, 360), number(0, 50_000)] as const;

function travel([longitude, latitude]: Position, bearingDeg: number, metres: number): Position {
  const { lon2, lat2 } = WGS84.Direct(latitude, longitude, bearingDeg, metres);
  return [lon2!, lat2!];
}

test('out to 50 km the frame is within a centimetre of GeographicLib, and inverts', () =>
  fc.assert(
    fc.property(...trip, (origin, bearingDeg, metres) => {
      const frame = new Frame(origin);
      const there = travel(origin, bearingDeg, metres);
      const [x, y] = frame.toLocal(...there);
      expect(
        Math.hypot(x - metres * Math.sin(bearingDeg * RADIANS), y - metres * Math.cos(bearingDeg * RADIANS)),
      ).toBeLessThan(0.01);
      const back = frame.toPosition(x, y);
      expect(Math.abs(back[0])).toBeLessThanOrEqual(180);
      expect(distanceM(there, back)).toBeLessThan(1e-6);
    }),
    { numRuns: 500 },
  ));

test('a prediction’s distance is the geodesic’s, within 5 cm', () =>
  fc.assert(
    fc.property(...trip, (position, bearingDeg, metres) => {
      const there = travel(position, bearingDeg, metres);
      fc.pre(Math.abs(there[1]) <= 85);
      expect(predict(planWith({ transmitters: [{ position }] }), [there])[0].distanceM).toBeCloseTo(
        metres,
        1,
      );
    }),
    { numRuns: 300 },
  ));

test('a circle at 70° N keeps its radius', () => {
  for (const [longitude, latitude] of circleAround([25, 70], 5000))
    expect(WGS84.Inverse(70, 25, latitude, longitude).s12).toBeCloseTo(5000, 2);
});
