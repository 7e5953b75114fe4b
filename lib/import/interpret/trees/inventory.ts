import { DEFAULT_TREE, TreeSetBuilder } from '../../../forest/tree-set';
import { Frame } from '../../../geo/frame';
import { boundingBox } from '../../../geo/polygon';
import { checkTreeCount, treeProblem } from '../../../plan/limits';
import { InputError, msg } from '../../../text/message';
import { HECTARE_M2 } from '../../../text/units';
import { DIAMETER_UNITS, HEIGHT_UNITS, type ForestOptions, type ForestReading } from '../../reading';
import type { Table } from '../../table';
import { aroundPlotCentres, onePlot } from './plots';
import { locateRows, withoutStrays, type Located } from '../positions/locate';
import { quantiles, takeSample } from '../sample';
import { sizeColumns, speciesIn } from './columns';
import type { SizeRole } from './possible-sizes';
import { noteUnusedColumns, readSizes } from './sizes';

/** Beyond any natural stand: thickets of saplings, and the basal area of old redwoods. */
const MAX_STEMS_PER_HA = 50_000;
const MAX_BASAL_M2_PER_HA = 350;

function warnOfDensity(located: Located[], basalM2: number, reading: ForestReading): void {
  if (located.length < 10) return;
  const frame = new Frame(located[0].position);
  const points = takeSample(located).map(({ position }) => frame.toLocal(...position));
  // Strays are left out of the extent, and a single row of trees is given some width.
  const [width, depth] = [0, 1].map((axis) => {
    const at = quantiles(points.map((point) => point[axis]));
    return Math.max(5, (at(0.95) - at(0.05)) / 0.9);
  });
  const hectares = (width * depth) / HECTARE_M2;
  const [stems, basal] = [located.length / hectares, basalM2 / hectares].map(Math.round);
  if (stems > MAX_STEMS_PER_HA || basal > MAX_BASAL_M2_PER_HA)
    reading.warnings.push(
      msg(
        'The density is impossible: {stems} stems and {basal} m² of trunk to the hectare. Check the coordinates and the diameter unit.',
        { stems, basal },
      ),
    );
}

/** A GeoJSON report holds its transmitters beside its trees. */
function onlyTrees(table: Table): Table {
  const kind = table.headers.indexOf('kind');
  if (!table.rows.some(({ cells }) => cells[kind] === 'transmitter')) return table;
  const problem = msg('It is not a tree.');
  return {
    ...table,
    rows: table.rows.map((row) => (row.cells[kind] === 'tree' ? row : { ...row, problem })),
  };
}

/** Reads a table's rows as trees, into `reading`. */
export async function readInventory(
  source: Table,
  options: ForestOptions,
  reading: ForestReading,
): Promise<void> {
  const table = source.headers.includes('kind') ? onlyTrees(source) : source;
  const defaults = options.defaults ?? DEFAULT_TREE;
  const problem = treeProblem({ position: [0, 0], ...defaults });
  if (problem) throw new InputError(problem);
  checkTreeCount(table.rows.length);
  const sizes = sizeColumns(table, options);
  const species = speciesIn(table, options);
  for (const [role, [column]] of Object.entries({ ...sizes, species: [species.column] }))
    if (column !== undefined) reading.columns[role] = table.headers[column];
  const { located: all, coordinates } = await locateRows(table, options, reading);
  const ofPlot = withoutStrays(
    all.length ? onePlot(table, all, coordinates, options, reading) : all,
    table,
    reading,
  );
  const located =
    ofPlot.length && coordinates.kind !== 'local'
      ? aroundPlotCentres(table, ofPlot, options, reading)
      : ofPlot;
  if (!located.length) return;
  const { diameters, girths, heights } = readSizes(table, sizes, located, options, reading);

  const builder = new TreeSetBuilder();
  let [measured, sumCm, basalM2, withHeight] = [0, 0, 0, 0];
  for (const { index, position } of located) {
    const diameterCm = diameters?.values[index] || girths?.values[index];
    const heightM = heights?.values[index];
    if (diameterCm) {
      measured++;
      sumCm += diameterCm;
      basalM2 += Math.PI * (diameterCm / 200) ** 2;
    }
    if (heightM) withHeight++;
    builder.add({
      position,
      diameterCm: diameterCm || defaults.diameterCm,
      heightM: heightM || defaults.heightM,
      species: species.speciesAt(index),
    });
  }
  const total = located.length;
  reading.trees = builder.finish();
  reading.bbox = boundingBox(located.map(({ position }) => position));
  reading.meanDiameterCm = measured ? sumCm / measured : undefined;
  reading.diameterUnit = DIAMETER_UNITS.find((unit) => unit === (diameters ?? girths)?.unit);
  reading.heightUnit = HEIGHT_UNITS.find((unit) => unit === heights?.unit);
  if (measured < total)
    reading.warnings.push(
      msg('Trees with no diameter take {size} cm: {count} of {total}.', {
        size: defaults.diameterCm,
        count: total - measured,
        total,
      }),
    );
  if (withHeight < total)
    reading.warnings.push(
      msg('Trees with no height take {size} m: {count} of {total}.', {
        size: defaults.heightM,
        count: total - withHeight,
        total,
      }),
    );
  const lacking: SizeRole[] = [
    ...(measured < total ? (['diameter', 'circumference'] as const) : []),
    ...(withHeight < total ? (['height'] as const) : []),
  ];
  noteUnusedColumns(table, lacking, options, reading);
  if (measured && (sumCm / measured > 250 || sumCm / measured < 1))
    reading.warnings.push(
      msg('A mean diameter of {size} cm is unlikely. Check the diameter unit.', {
        size: Number((sumCm / measured).toPrecision(3)),
      }),
    );
  warnOfDensity(located, basalM2, reading);
}
