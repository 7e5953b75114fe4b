import { expect, it } from 'vitest';
import { mendZeroVoids } from '@/lib/import/terrain/zero-voids';
import { render } from '@/lib/text/message';

const SIDE = 20;
const gridOf = (heightAt) =>
  Float32Array.from({ length: SIDE * SIDE }, (_, i) => heightAt(i % SIDE, Math.floor(i / SIDE)));
const slope = (x, y) => 30 + 2 * x - y;
const mend = (heightsM) => mendZeroVoids(heightsM, SIDE).map((note) => render(note));

it('fills a patch of any shape with the slope around it', () => {
  const heightsM = gridOf((x, y) =>
    x > 3 && x < 9 && y > 3 && (y < 6 || (x < 6 && y < 9)) ? 0 : slope(x, y),
  );
  expect(mend(heightsM)).toEqual([expect.stringMatching(/taken for gaps.*Cells: 16\./)]);
  gridOf(slope).forEach((heightM, cell) => expect(heightsM[cell]).toBeCloseTo(heightM, 4));
});

it.each([
  ['a lagoon with a gentle shore', (x, y) => Math.max(0, Math.hypot(x - 9, y - 9) - 2), []],
  ['a polder that crosses 0', (x) => 0.5 * (x - 9), []],
  [
    'a cove under cliffs',
    (x, y) => (x < 2 && y > 8 && y < 11 ? 0 : 40),
    [expect.stringMatching(/at the edge of the data/)],
  ],
])('leaves %s as it is', (_name, heightAt, notes) => {
  const heightsM = gridOf(heightAt);
  expect(mend(heightsM)).toEqual(notes);
  expect(heightsM).toEqual(gridOf(heightAt));
});
