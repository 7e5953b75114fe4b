import { countTrees } from '../forest/tree-set';
import { openForest } from '../import/interpret/forest';
import { indexOfName } from '../import/interpret/headers';
import { openPoints } from '../import/interpret/points';
import { openRoutes } from '../import/interpret/routes';
import { openTargets } from '../import/interpret/targets';
import type { ForestOptions, ForestReading, ListOptions, OpenedFile, Reading } from '../import/reading';
import type { NamedBytes } from '../import/table';
import { withSidecars } from '../node/sidecars';
import type { Route } from '../plan/plan';
import { aboutFile, InputError, refuse, render } from '../text/message';
import { questionWithFlags, warningWithFlags, type OwnFlags } from './flags/advice';
import { UsageError } from './command';
import { note, warnAbout, withProgress } from './print';
import { parseReadOptions, type FlagValues } from './flags/read';

/** Where flags serve two files, each takes the layer and columns that it has, and a place only if it lacks one. */
async function readAsNeeded<Result extends Reading>(
  read: OpenedFile<ForestOptions, Result>,
  { crs, origin, layer, columns, ...rest }: ForestOptions,
  path: string,
): Promise<Result> {
  const { x, y, ...others } = columns ?? {};
  let options: ForestOptions = { ...rest, columns: others };
  let reading = await read(options);
  const add = async (more: ForestOptions) => (reading = await read((options = { ...options, ...more })));
  const has = (names: string[], name?: string) => !name || indexOfName(names, name) >= 0;
  if (layer && has(reading.layers, layer)) await add({ layer });
  else if (layer && reading.layers.length > 1) note(`${path}: Warning: It has no layer "${layer}".`);
  if ((x || y) && has(reading.headers, x) && has(reading.headers, y)) await add({ columns });
  if (reading.question?.about === 'crs') await add({ crs, origin });
  return reading;
}

/** Reads a file with its sidecars. Doubts go to stderr, and a question becomes an error that names its flag. */
export async function readInput<Result extends Reading>(
  paths: string | string[],
  open: (
    files: NamedBytes[],
    onProgress: (share: number) => void,
  ) => Promise<OpenedFile<ForestOptions, Result>>,
  options: ForestOptions & ListOptions,
  shared: boolean,
  countOf: (reading: Result) => number,
  { own, maxSkipped = Infinity }: { own?: OwnFlags; maxSkipped?: number } = {},
): Promise<Result> {
  if (shared && options.swapAxes)
    throw new UsageError(
      '--swap-axes cannot tell which of two files is meant. Fix the trees first, with "understory trees --out".',
    );
  const [path, ...tiles] = [paths].flat();
  const files = await withSidecars(path, tiles);
  return aboutFile(path, async () => {
    const reading = await withProgress('Reading', async (onProgress) => {
      const read = await open(files, onProgress);
      return shared ? readAsNeeded(read, options, path) : read(options);
    });
    const { question, skipped } = reading;
    const warnings = reading.warnings.map((warning) => warningWithFlags(warning, own));
    if (question) throw new InputError(questionWithFlags(question, own));
    if (!countOf(reading) && skipped.length)
      refuse('No row can be used. Row {row}: {reason} {doubts}', {
        ...skipped[0],
        doubts: warnings.map((each) => render(each)).join(' '),
      });
    for (const { row, reason } of skipped.slice(0, maxSkipped))
      note(`${path}: Skipped row ${row}: ${render(reason)}`);
    if (skipped.length > maxSkipped) note(`${path}: Skipped ${skipped.length - maxSkipped} more rows.`);
    warnAbout(path, warnings);
    return { ...reading, warnings };
  });
}

/** `shared` says that the flags also serve another file. */
export const readForest = (
  path: string | string[],
  values: FlagValues,
  shared = false,
): Promise<ForestReading> =>
  readInput(
    path,
    openForest,
    parseReadOptions(values),
    shared,
    ({ trees, polygons }) => countTrees(trees) + polygons.length,
  );

type PlaceFlagValues = FlagValues & {
  dem?: string;
  canopy?: string;
  nodes?: string;
  targets?: string;
  candidates?: string;
};

export function placeOptions(
  values: PlaceFlagValues,
  otherFile = false,
): [options: ForestOptions & ListOptions, shared: boolean] {
  const { columns = {}, ...options } = parseReadOptions(values);
  const positions = Object.fromEntries(
    Object.entries(columns).filter(([role]) => role === 'x' || role === 'y'),
  );
  return [
    // The unit of heights is the trees'.
    { ...options, heightUnit: undefined, columns: positions },
    otherFile ||
      Boolean(
        values.trees || ((values.dem || values.canopy) && (values.crs || values.origin) && !options.swapAxes),
      ),
  ];
}

/** Reads places that may have heights. `--height-column` and `--height-unit` are theirs unless trees or nodes take them. */
async function readWithHeights<Result extends Reading>(
  path: string,
  open: Parameters<typeof readInput<Result>>[1],
  values: PlaceFlagValues,
  countOf: (reading: Result) => number,
  { otherFile = false, hasFlags = true } = {},
): Promise<Result> {
  const [options, shared] = placeOptions(values, otherFile);
  const { heightUnit, columns: { height } = {} } = parseReadOptions(values);
  const flagged = hasFlags && !values.trees && !values.nodes;
  const columns = { ...options.columns, ...(height !== undefined && { height }) };
  const reading = await readInput(
    path,
    open,
    flagged ? { ...options, heightUnit, columns } : options,
    shared,
    countOf,
    {
      own: flagged ? {} : { heightColumn: '', antennaHeightUnit: '' },
    },
  );
  if (reading.columns.height)
    note(`${path}: Antenna heights are taken from the column "${reading.columns.height}".`);
  return reading;
}

export const readPoints = (path: string, values: PlaceFlagValues) =>
  readWithHeights(path, openPoints, values, ({ points }) => points.length);

/** Reads a file of points, polygons or lines. `otherFile` says that the flags also serve another such file. */
export const readPlaces = (path: string, values: PlaceFlagValues, otherFile: boolean) =>
  readWithHeights(
    path,
    openTargets,
    values,
    ({ points, polygons, routes }) => points.length + polygons.length + routes.length,
    { otherFile, hasFlags: path === (values.targets ?? values.candidates) },
  );

export async function readRoutes(
  path: string,
  values: PlaceFlagValues,
  otherFile: boolean,
): Promise<Route[]> {
  const { routes } = await readInput(
    path,
    openRoutes,
    ...placeOptions(values, otherFile),
    (read) => read.routes.length,
  );
  return routes.length
    ? routes
    : refuse('{file}: It holds no lines. Give a road, a trail or a track.', { file: path });
}
