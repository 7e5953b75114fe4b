import { expect, it } from 'vitest';
import { listFacts } from '@/lib/forest/list-facts';
import { createTreeSet } from '@/lib/forest/tree-set';
import { scatter, treesAt } from '../support/plans';

it.each([
  [25, scatter(900, 300)],
  [600, scatter(96, 20)],
  [600, [...scatter(600, 50), ...scatter(600, 50, 2).map(([x, ...rest]) => [x + 5000, ...rest])]],
])('finds about %i trees a hectare, in one plot or in several far apart', (stemsPerHa, rows) => {
  const facts = listFacts(createTreeSet(treesAt(rows)));
  expect(Math.abs(facts.stemsPerHa / stemsPerHa - 1)).toBeLessThan(0.3);
  expect(facts.thinnestCm).toBe(Math.min(...rows.map((row) => row[2])));
});

it('gives no density for a handful of trees', () =>
  expect(listFacts(createTreeSet(treesAt(scatter(5, 10)))).stemsPerHa).toBeUndefined());
