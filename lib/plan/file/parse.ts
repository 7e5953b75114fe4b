import { countTrees } from '../../forest/tree-set';
import { boxArea } from '../../geo/box';
import { lineLengthM } from '../../geo/line';
import { excerpt, InputError, metres, refuse, refuseEmptyFile } from '../../text/message';
import { planExtent } from '../extent';
import { grownTreeCount } from '../forest';
import { checkTreeCount, LIMITS } from '../limits';
import { requireDistinct } from '../names';
import { FORMAT_VERSION, type Plan } from '../plan';
import { createSurvey, surveysOf } from '../survey';
import { explainIssues } from './problems';
import { settleRadios, withDeviceValues } from './radios';
import { settleScenarios } from './scenarios';
import { planSchema } from './schema';
import { spreadProblem } from './schema-parts';
import { isRecord, statedTrees } from './tree-json';

function checkPresets({ presets, model: { ownPreset } }: Plan): void {
  const names = presets.map(({ name }) => name);
  if (names.some((name) => !name.trim())) refuse('A preset has no name. Give it one.');
  requireDistinct(names);
  if (ownPreset !== undefined && !names.includes(ownPreset))
    refuse('model.ownPreset is "{name}", which is not among the presets of the plan. Check the name.', {
      name: excerpt(ownPreset),
    });
}

export function checkSize(plan: Plan): void {
  const listed = plan.layers.reduce((sum, { trees }) => sum + countTrees(trees), countTrees(plan.trees));
  checkTreeCount(listed);
  const count = listed + grownTreeCount(plan);
  if (count > LIMITS.trees)
    refuse(
      'That makes {count} trees, over the limit of {limit}. Use the canopy model, which grows no trees in stands, or a smaller area.',
      { count, limit: LIMITS.trees },
    );
  const { radiusM, cellM } = plan.grid;
  if (cellM > radiusM)
    refuse('Cells of {cell} do not fit in a radius of {radius}. Use smaller cells or a larger radius.', {
      cell: metres(cellM),
      radius: metres(radiusM),
    });
  if (!plan.transmitters.length) return;
  const spread = spreadProblem(
    plan.transmitters.map(({ position }) => position),
    'transmitters',
  );
  if (spread) throw new InputError(spread);
  const areaM2 = boxArea(planExtent(plan).box);
  const cells = Math.round(areaM2 / cellM ** 2);
  if (cells > LIMITS.cells) {
    refuse(
      'The grid would have {cells} cells, over the limit of {limit}. Use cells of {cell} or more, or a smaller radius.',
      {
        cells,
        limit: LIMITS.cells,
        cell: metres(Math.ceil(10 * Math.sqrt(areaM2 / LIMITS.cells) - 1e-6) / 10),
      },
    );
  }
}

export function checkSurveys(plan: Plan): void {
  const names = surveysOf(plan).map(({ name }) => name);
  if (names.length > LIMITS.surveys)
    refuse('A plan holds up to {limit} surveys. Remove some, or join them in one file.', {
      limit: LIMITS.surveys,
    });
  requireDistinct(names);
}

function checkRoutes({ routes = [] }: Plan): void {
  const totalM = routes.reduce((sum, { line }) => sum + lineLengthM(line), 0);
  if (totalM > LIMITS.routesM)
    refuse('The routes are {length} km long, over the limit of {limit} km. Leave some out.', {
      length: Math.ceil(totalM / 1000),
      limit: LIMITS.routesM / 1000,
    });
}

function parseJson(text: string): unknown {
  if (!text.trim()) refuseEmptyFile();
  try {
    return JSON.parse(text.replace(/^\uFEFF/, ''));
  } catch (error) {
    return refuse(
      'It is not complete JSON ({cause}). It may be cut short or of another kind; use a whole copy.',
      { cause: (error as Error).message.replace(/[\s\p{Cc}]+/gu, ' ').slice(0, 90) },
    );
  }
}

/** The project inside a GeoJSON report, or the value itself. */
const unwrapReport = (json: unknown): unknown =>
  isRecord(json) && isRecord(json.understory) ? json.understory.project : json;

/**
 * Checks a project file or GeoJSON report, given as text or parsed, and fills in the defaults.
 * A plan passes too, so `parseProject({ ...plan, ground: 'flat' })` checks an edit.
 * @throws InputError naming the field at fault.
 */
export const parseProject = (source: unknown): Plan => parseProjectFor(source);

/** The same, with the model replaced before the limits that depend on it are checked. */
export function parseProjectFor(source: unknown, model?: Plan['model']['id']): Plan {
  const json = unwrapReport(typeof source === 'string' ? parseJson(source) : source);
  if (!isRecord(json) || json.format !== 'understory')
    refuse(
      'It is not an Understory project or report: "format": "understory" is missing. Choose a file that Understory saved.',
    );
  if (typeof json.version === 'number' && json.version > FORMAT_VERSION) {
    refuse(
      'It has format version {found}, newer than the version {known} that this release reads. Update Understory.',
      { found: json.version, known: FORMAT_VERSION },
    );
  }
  checkTreeCount(statedTrees(json));
  const result = planSchema.safeParse(withDeviceValues(json), { reportInput: true });
  if (!result.success) throw new InputError(explainIssues(result.error.issues));
  const plan: Plan = result.data;
  if (model) plan.model.id = model;
  settleRadios(plan);
  checkPresets(plan);
  checkRoutes(plan);
  // An id that came in text says nothing about the content beside it.
  if (typeof source === 'string' && plan.survey) plan.survey = createSurvey(plan.survey);
  if (typeof source === 'string' && plan.moreSurveys) plan.moreSurveys = plan.moreSurveys.map(createSurvey);
  checkSurveys(plan);
  checkSize(plan);
  settleScenarios(plan, parseProject);
  return plan;
}
