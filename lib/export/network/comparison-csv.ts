import type { Comparison } from '../../network/comparison';
import type { ItemKind } from '../../network/job';
import { csvText } from '../csv-text';
import { comparisonJson } from './json';

const UNITS: Record<ItemKind, string> = { receiver: 'count', route: 'm', area: 'm2', fixes: 'm2' };
const COLUMNS = [
  'kind',
  'name',
  'scenario',
  'unit',
  'size',
  'works',
  'gained',
  'lost',
  'inAll',
  'marginDb',
  'absent',
];

/** A row for each receiver, route and area in each scenario. The plan's own rows name none. */
export function comparisonCsv(comparison: Comparison): string {
  const { scenarios, items } = comparisonJson(comparison);
  const rows = items.flatMap(({ results, ...item }) =>
    results.map((result, i) => ({ ...item, ...result, scenario: scenarios[i].name, unit: UNITS[item.kind] })),
  );
  return csvText(COLUMNS, rows);
}
