// Callers in plain JavaScript have no types, and an option that was misspelt must not be passed over in silence.
import * as z from 'zod/mini';
import { EMPTY_LEVELS } from '../import/interpret/survey/levels';
import { DEGREE_UNITS, DIAMETER_UNITS, HEIGHT_UNITS } from '../import/reading';
import { explainIssues } from '../plan/file/problems';
import { position, record, within } from '../plan/file/schema-parts';
import { RANGES } from '../plan/limits';
import { LEVEL_UNITS } from '../plan/survey';
import { GOALS } from '../siting/types';
import { excerpt, InputError, refuse } from '../text/message';

type Shape = Record<string, z.ZodMiniType>;

const optional = (shape: Shape) =>
  record(Object.fromEntries(Object.entries(shape).map(([key, type]) => [key, z.optional(type)])));

const columns = (...roles: string[]) => optional(Object.fromEntries(roles.map((role) => [role, z.string()])));

const answer = { scenario: z.string(), signal: z.instanceof(AbortSignal) };
const file = {
  crs: z.string(),
  origin: position,
  bearingDeg: within(RANGES.bearingDeg),
  heightUnit: z.enum(HEIGHT_UNITS),
};
const table = { layer: z.string(), decimalMark: z.enum(['.', ',']) };
const places = { ...file, ...table, plotUnit: z.enum(HEIGHT_UNITS) };
const levels = { levelUnit: z.enum(LEVEL_UNITS), emptyLevel: z.enum(EMPTY_LEVELS) };

const SHAPES = {
  network: answer,
  calibration: { scenario: answer.scenario },
  links: { ...answer, mesh: z.boolean() },
  sites: { ...answer, goal: z.enum(GOALS), maxSites: z.number(), heardBy: z.number(), keep: z.boolean() },
  raster: file,
  trees: {
    ...places,
    columns: columns('x', 'y', 'height', 'diameter', 'circumference', 'species', 'plot'),
    diameterUnit: z.enum(DIAMETER_UNITS),
    plot: z.string(),
    polygons: z.literal('trees'),
    complete: z.boolean(),
  },
  survey: {
    ...places,
    ...levels,
    columns: columns('x', 'y', 'height', 'level', 'distance', 'sender'),
    transmitter: z.string(),
    sender: z.string(),
    degreeUnit: z.enum(DEGREE_UNITS),
  },
  log: { ...table, ...levels, columns: columns('from', 'to', 'level') },
} satisfies Record<string, Shape>;

export type OptionKind = keyof typeof SHAPES;

export const hasOption = (kind: OptionKind, name: string): boolean => name.split('.')[0] in SHAPES[kind];

export function checkOptions(kind: OptionKind, options: object): void {
  const issues = z.object({ options: optional(SHAPES[kind]) }).safeParse({ options }, { reportInput: true })
    .error?.issues;
  if (!issues) return;
  const unknown = issues.find((issue) => issue.code === 'unrecognized_keys');
  if (!unknown) throw new InputError(explainIssues(issues));
  refuse('{field} has no key "{key}". Use one of: {known}.', {
    field: unknown.path.join('.'),
    key: excerpt(unknown.keys[0]),
    known: unknown.message.replaceAll(' ', ', '),
  });
}
