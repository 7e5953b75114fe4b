import { treesCsv, treesGeoJson } from '../export/tree-files';
import { countTrees } from '../forest/tree-set';
import { readerByName } from '../import/readers';
import { checkWritable } from '../node/files';
import type { FileToWrite } from '../node/write-whole';
import { excerpt, refuse, render } from '../text/message';
import { readArguments, required, UsageError, type Command, type Flags } from './command';
import { readForest } from './inputs';
import { byExtension, save } from './outputs';
import { print, printJson, table } from './print';
import { FILE_FLAGS, FILE_TOPICS } from './flags/read';

const WRITERS = { '.geojson': treesGeoJson, '.csv': treesCsv };

const GROUNDS = { classified: 'from its ground points', estimated: 'estimated', level: 'none: Z is height' };

const OPTIONS = {
  out: ['FILE...', `Write the trees (${Object.keys(WRITERS).join(', ')}).`],
  json: ['', 'Print what was understood as JSON.'],
} as const satisfies Flags;

export const treesCommand: Command = {
  usage: 'FILE... [OPTIONS]',
  summary: 'Read an inventory, a canopy raster or LiDAR tiles, and say what was understood.',
  example: ['understory trees inventory.csv --crs EPSG:31981 --out trees.geojson'],
  options: OPTIONS,
  topics: FILE_TOPICS,
  async run(args) {
    const { values, operands } = readArguments(args, { ...OPTIONS, ...FILE_FLAGS }, Infinity);
    const extra = operands.length > 1 && operands.find((path) => !readerByName(path)?.tiled);
    if (extra)
      throw new UsageError(
        `"${excerpt(operands[1])}" is one argument too many. Only LAS and LAZ tiles are read together.`,
      );
    const file = required(operands[0], 'FILE');
    const outputs = (values.out ?? []).map((path) => ({ path, write: byExtension(WRITERS, path) }));
    for (const { path } of outputs) await checkWritable(path);
    const reading = await readForest(operands, values);
    const { kind, layer, layers, columns, bbox, meanDiameterCm, diameterUnit, heightUnit, canopyRule } =
      reading;
    if (kind === 'polygons' && outputs.length)
      refuse(
        '{file}: It holds polygons, so there are no trees to write. If each is the crown of a tree, use --polygons trees; otherwise choose another layer or file.',
        {
          file,
        },
      );
    await save(...outputs.map(({ path, write }): FileToWrite => [path, write(reading.trees)]));
    const [trees, polygons] = [countTrees(reading.trees), reading.polygons.length];
    const crs = reading.crs && render(reading.crs);
    const cloud = reading.cloud && { ...reading.cloud, canopyMap: undefined, elevation: undefined };
    if (values.json)
      return printJson({
        trees,
        bbox: bbox ?? null,
        meanDiameterCm: meanDiameterCm ?? null,
        columns,
        skipped: reading.skipped.map(({ row, reason }) => ({ row, reason: render(reason) })),
        warnings: reading.warnings.map((warning) => render(warning)),
        kind,
        polygons,
        layer,
        layers,
        plots: reading.plots,
        crs,
        diameterUnit,
        heightUnit,
        canopyRule,
        cloud,
      });
    const span = (axis: number) => bbox && `${bbox[axis].toFixed(6)} to ${bbox[axis + 2].toFixed(6)}`;
    const facts = {
      ...(kind === 'polygons' ? { Polygons: polygons } : { Trees: trees }),
      Points: cloud && `${cloud.points} (${cloud.pointsPerM2} per m²)`,
      Ground: cloud && GROUNDS[cloud.ground],
      Tallest: cloud && `${cloud.tallestM.toFixed(1)} m`,
      'Skipped rows': reading.skipped.length || undefined,
      Layer: layers.length > 1 ? `${layer} (of ${layers.join(', ')})` : undefined,
      Columns:
        Object.entries(columns)
          .map(([role, header]) => `${role}: ${header}`)
          .join(', ') || undefined,
      Coordinates: crs,
      Latitude: span(1),
      Longitude: span(0),
      'Diameter unit': diameterUnit,
      'Height unit': heightUnit,
      'Mean diameter': meanDiameterCm && `${meanDiameterCm.toFixed(1)} cm`,
    };
    print(
      table(
        Object.entries(facts).flatMap(([label, value]) =>
          value === undefined ? [] : [[label, String(value)]],
        ),
        'padEnd',
      ),
    );
  },
};
