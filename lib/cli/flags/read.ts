import { DEFAULT_TREE } from '../../forest/tree-set';
import { parseAngle } from '../../geo/degrees';
import type { Position } from '../../geo/frame';
import {
  DEGREE_UNITS,
  DIAMETER_UNITS,
  HEIGHT_UNITS,
  POLYGON_USES,
  type CanopyRule,
  type ForestOptions,
  type ListOptions,
} from '../../import/reading';
import { positionProblem, RANGES, type Range } from '../../plan/limits';
import { excerpt } from '../../text/message';
import { UsageError, type Flags, type Topic, type ValuesOf } from '../command';

const READ = {
  crs: ['EPSG:N', 'The coordinate system, if the file does not say.'],
  layer: ['NAME', 'The layer or sheet to read.'],
  origin: ['LAT,LON', 'Where 0, 0 of plot coordinates lies.'],
  bearing: ['DEGREES', "The bearing of the plot's y axis, from true north. Default: 0."],
  'plot-unit': [HEIGHT_UNITS.join('|'), 'The unit of plot coordinates, or of distances from the origin.'],
  'swap-axes': ['', 'Exchange x and y.'],
  'decimal-mark': ['point|comma', 'How to read a number such as 1,234.'],
  'degree-unit': [
    DEGREE_UNITS.join('|'),
    'For nodes, points and surveys: the unit of degrees written as whole numbers.',
  ],
  'x-column': ['NAME', 'The column of longitudes, eastings or plot x, or of whole positions.'],
  'y-column': ['NAME', 'The column of latitudes, northings or plot y.'],
} as const satisfies Flags;

const FOREST = {
  'diameter-column': ['NAME', 'The column of trunk diameters, or "none".'],
  'circumference-column': ['NAME', 'The column of trunk circumferences, or "none".'],
  'height-column': ['NAME', 'The column of tree heights or, without trees, of antenna heights, or "none".'],
  'species-column': ['NAME', 'The column of species, or "none".'],
  'plot-column': ['NAME', 'The column that tells plots apart, or "none".'],
  plot: ['NAME', 'The plot to read, if the file holds several.'],
  polygons: [POLYGON_USES.join('|'), 'Whether each polygon is the crown of a tree.'],
  'diameter-unit': [DIAMETER_UNITS.join('|'), 'The unit of diameters and circumferences.'],
  'height-unit': [HEIGHT_UNITS.join('|'), 'The unit of those heights.'],
  'default-diameter': ['CM', `For trees without one. Default: ${DEFAULT_TREE.diameterCm}.`],
  'default-height': ['M', `For trees without one. Default: ${DEFAULT_TREE.heightM}.`],
  'min-height': ['M', 'Canopy raster: the lowest tree top.'],
  window: ['M', 'Canopy raster: a top is the highest point within this distance,'],
  'window-per-m': ['N', 'plus this much for each metre of its height.'],
  'diameter-factor': ['N', 'Canopy raster: the diameter in cm is this factor'],
  'diameter-power': ['N', 'times the height in m to this power.'],
} as const satisfies Flags;

const RULE_FLAGS = {
  minHeightM: 'min-height',
  windowM: 'window',
  windowPerM: 'window-per-m',
  diameterFactor: 'diameter-factor',
  diameterPower: 'diameter-power',
} as const satisfies Record<keyof CanopyRule, keyof typeof FOREST>;

/** For a command whose operand is a file of trees. */
export const FILE_FLAGS = { ...READ, ...FOREST };

export const FILE_TOPICS: Topic[] = [
  { name: 'inventories', about: 'How to read a file of trees.', flags: FOREST },
  { name: 'files', about: 'How to read the positions in any file.', flags: READ },
];

export const TREES_FLAGS = {
  trees: ['FILE', 'Add the trees of an inventory, a canopy raster, or a LAS or LAZ file or folder.'],
  complete: ['', 'Those are all the trees there, so they replace the forest around them.'],
} as const satisfies Flags;

export type FlagValues = ValuesOf<typeof FILE_FLAGS & typeof TREES_FLAGS>;

/** The flags given that describe a forest, or with `any`, a file of any kind. */
export const flagsGiven = (values: FlagValues, any: boolean): string[] =>
  Object.keys(any ? FILE_FLAGS : FOREST).filter((name) => name in values);

function originIn(text: string): Position {
  const parts = text.split(text.includes(';') ? ';' : ',').map(parseAngle);
  const [latitude, longitude] = parts[0]?.axis === 'longitude' ? parts.reverse() : parts;
  if (
    parts.length !== 2 ||
    !latitude ||
    !longitude ||
    latitude.axis === 'longitude' ||
    longitude.axis === 'latitude' ||
    positionProblem([longitude.degrees, latitude.degrees])
  )
    throw new UsageError(
      `--origin is "${excerpt(text)}", but must be a latitude and a longitude, such as -3.08,-59.93.`,
    );
  return [longitude.degrees, latitude.degrees];
}

/** Reads flags as numbers or as words from a list. Each gives undefined for a flag that is absent. */
export function flagReaders<Values extends object>(values: Values) {
  type Name = keyof Values & string;
  const wrong = (name: Name, wanted: string): never => {
    throw new UsageError(`--${name} is "${excerpt(values[name])}", but must be ${wanted}.`);
  };
  const number = (name: Name, [min, max]: Range) => {
    if (values[name] === undefined) return undefined;
    const value = /\d/.test(String(values[name])) ? Number(values[name]) : NaN;
    return value >= min && value <= max ? value : wrong(name, `a number from ${min} to ${max}`);
  };
  const oneOf = <Word extends string>(name: Name, words: readonly Word[]) =>
    values[name] === undefined
      ? undefined
      : (words.find((word) => word === String(values[name]).toLowerCase()) ??
        wrong(name, `one of: ${words.join(' ')}`));
  return { number, oneOf };
}

export function parseReadOptions(values: FlagValues): ForestOptions & ListOptions {
  const { number, oneOf } = flagReaders(values);
  if (values.bearing && !values.origin) throw new UsageError('--bearing needs --origin.');
  const mark = oneOf('decimal-mark', ['point', 'comma', '.', ',']);
  const roles = ['x', 'y', 'diameter', 'circumference', 'height', 'species', 'plot'] as const;
  return {
    crs: values.crs,
    layer: values.layer,
    origin: values.origin ? originIn(values.origin) : undefined,
    bearingDeg: number('bearing', RANGES.bearingDeg),
    plotUnit: oneOf('plot-unit', HEIGHT_UNITS),
    degreeUnit: oneOf('degree-unit', DEGREE_UNITS),
    plot: values.plot,
    polygons: oneOf('polygons', POLYGON_USES),
    swapAxes: values['swap-axes'],
    decimalMark: mark && (mark === 'point' || mark === '.' ? '.' : ','),
    columns: Object.fromEntries(
      roles.flatMap((role) => {
        const name = values[`${role}-column`];
        return name ? [[role, name === 'none' ? '' : name]] : [];
      }),
    ),
    diameterUnit: oneOf('diameter-unit', DIAMETER_UNITS),
    heightUnit: oneOf('height-unit', HEIGHT_UNITS),
    defaults: {
      diameterCm: number('default-diameter', RANGES.diameterCm) ?? DEFAULT_TREE.diameterCm,
      heightM: number('default-height', RANGES.treeHeightM) ?? DEFAULT_TREE.heightM,
    },
    // The raster reader holds each to its own, narrower range.
    canopyRule: Object.fromEntries(
      Object.entries(RULE_FLAGS).map(([key, name]) => [key, number(name, [0, 100])]),
    ),
  };
}
