import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { expectedOf, sharedData, skipShared } from '../../support/shared';
import { open, recordsOf } from './support';

const folders = skipShared ? [] : readdirSync(sharedData('trees'));
const files = folders.flatMap((folder) =>
  Object.entries(expectedOf(`trees/${folder}`)).map(([name, expected]) => ({ folder, name, expected })),
);

function expectInventory(table, expected) {
  expect(table.rows.filter((row) => !row.problem)).toHaveLength(expected.rows);
  const records = recordsOf(table);
  [expected.x_field, expected.y_field].forEach((field, axis) => {
    const values = table.rows
      .map((row, i) => row.point?.[axis] ?? Number(records[i][field]))
      .sort((a, b) => a - b);
    expect(values[0]).toBeCloseTo(expected.bbox_native[axis], 2);
    expect(values.at(-1)).toBeCloseTo(expected.bbox_native[axis + 2], 2);
  });
  const sizes = records
    .map((record) => parseFloat(record[expected.dbh_field.replace('tags.', '')]))
    .filter((size) => size > 0);
  expect(sizes).toHaveLength(expected.dbh_positive);
  expect((sizes.reduce((a, b) => a + b) / sizes.length) * expected.dbh_factor_to_cm).toBeCloseTo(
    expected.mean_dbh_cm,
    2,
  );
}

describe.skipIf(skipShared)('real files', () => {
  test.each(files)('$name', async ({ folder, name, expected }) => {
    const layers = await open({ [name]: readFileSync(sharedData('trees', folder, name)) });
    if (expected.sheets) expect(layers.map((layer) => layer.name)).toEqual(expected.sheets);
    if (!expected.layers) return expectInventory(await layers[0].read(), expected);
    const wanted = Object.keys(expected.layers).filter((layer) => !['routes', 'tracks'].includes(layer));
    expect(layers.map((layer) => layer.name).sort()).toEqual(wanted.sort());
    for (const layer of layers) {
      const { features, geometry, epsg } = expected.layers[layer.name];
      const table = await layer.read();
      expect(geometry.toLowerCase()).toContain(layer.geometry);
      const part = { point: 'point', polygon: 'polygons', line: 'problem' }[layer.geometry];
      expect(table.rows.filter((row) => row[part])).toHaveLength(features);
      expect(table.crs).toMatch(name.endsWith('.zip') ? /^PROJCS.*20S/ : `EPSG:${epsg}`);
      if (expected[layer.name]) expectInventory(table, expected[layer.name]);
    }
  });
});
