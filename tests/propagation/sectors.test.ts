import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fillDistanceLosses } from '@/lib/propagation/sector/distance-loss-table';
import { treesInWedge } from '@/lib/propagation/sector/wedge';
import { Workspace } from '@/lib/propagation/workspace';
import { scatter } from '../support/plans';

const workspace = new Workspace();

/** How far a point lies from a wedge, by trying both edges. */
function gapM(x, y, { index, count, radiusM }) {
  const [from, to] = [index, index + 1].map((edge) => (2 * Math.PI * edge) / count);
  const angle = (Math.atan2(y, x) + 2 * Math.PI) % (2 * Math.PI);
  if (angle >= from && angle <= to) return Math.max(0, Math.hypot(x, y) - radiusM);
  return Math.min(
    ...[from, to].map((edge) => {
      const alongM = Math.max(0, Math.min(radiusM, x * Math.cos(edge) + y * Math.sin(edge)));
      return Math.hypot(x - alongM * Math.cos(edge), y - alongM * Math.sin(edge));
    }),
  );
}

test('a wedge is given, once each, all the trees whose bark comes near it', () => {
  const sizes = fc.constantFrom(5, 80, 3000, 60_000);
  fc.assert(
    fc.property(sizes, fc.nat(), fc.constantFrom(16, 20, 64, 400), fc.nat(60), (sideM, seed, count, padM) => {
      const rows = scatter(2000, sideM, seed).map(([x, y, cm], id) => [x, y, cm / 10, id]);
      const block = { values: Float64Array.from(rows.flat()), box: [-1e6, -1e6, 1e6, 1e6] };
      const sector = { index: seed % count, count, radiusM: 0.7 * sideM };
      // The second place finds the first one's sorting in the cache.
      for (const [eastM, northM] of [[0, 0], rows[0]]) {
        const ids = treesInWedge([block], { eastM, northM, workspace }, sector, padM).filter(
          (_, i) => i % 4 === 3,
        );
        const given = new Set(ids);
        const near = rows.filter(([x, y, barkM]) => gapM(x - eastM, y - northM, sector) <= barkM + padM);
        expect(near.filter((row) => !given.has(row[3]))).toEqual([]);
        expect(given.size).toBe(ids.length);
      }
    }),
  );
});

test.each([16, 64])(
  'each of %i wedges is spared the trees in other directions, and those far beyond it',
  (count) => {
    const rows = scatter(20_000, 3000).map(([x, y], id) => [x, y, 0.25, id]);
    const block = { values: Float64Array.from(rows.flat()), box: [-3001, -3001, 3001, 3001] };
    for (let index = 0; index < count; index++) {
      const sector = { index, count, radiusM: 1000 };
      const ids = treesInWedge([block], { eastM: 0, northM: 0, workspace }, sector, 2).filter(
        (_, i) => i % 4 === 3,
      );
      // Trees are filed by octave of distance, and by direction to within 2°, which is 70 m at twice the radius.
      const strays = [...ids].filter(
        (id) => gapM(rows[id][0], rows[id][1], { ...sector, radiusM: 2000 }) > 75,
      );
      expect(strays).toEqual([]);
      expect(ids.length).toBeGreaterThan(0);
    }
  },
);

test.each([5, 100_000])('curves of distance hold at %i samples, across a kink and a pole', (size) => {
  const points = scatter(size, 700).concat([[1000, 0]]);
  const [eastM, northM] = [0, 1].map((axis) => Float64Array.from(points, (point) => point[axis]));
  const curves = [(m) => 20 * Math.log10(m), (m) => 20 * Math.log10(Math.max(200, m))];
  const found = curves.map(() => new Float64Array(points.length));
  fillDistanceLosses({ eastM, northM }, 1000, curves, found);
  const misses = curves.map((curve, k) =>
    points.reduce((most, [x, y], i) => Math.max(most, Math.abs(curve(Math.hypot(x, y)) - found[k][i])), 0),
  );
  expect(Math.max(...misses)).toBeLessThan(1e-6);
});
