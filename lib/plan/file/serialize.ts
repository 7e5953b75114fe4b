import type { Design, Plan } from '../plan';
import { rasterToJson } from './raster-json';
import { calibrationJson, surveyJson } from './survey-schema';
import { treesToJson } from './tree-json';

/** Beyond this, trees are packed wherever size matters more than being readable. */
export const MAX_LISTED_TREES = 10_000;

/** Those of a plan or a design, where it has them. */
const largeParts = ({ trees, layers, calibration }: Design, compact: boolean) => ({
  ...(calibration && { calibration: calibrationJson(calibration) }),
  ...(layers && {
    layers: layers.map((layer) => ({
      ...layer,
      trees: treesToJson(layer.trees, MAX_LISTED_TREES),
      canopy: rasterToJson(layer.canopy),
    })),
  }),
  ...(trees && { trees: treesToJson(trees, compact ? MAX_LISTED_TREES : Infinity) }),
});

/** The plan as JSON data. A project file always lists its own `trees`; a `compact` one packs a long list. */
export function projectJson(plan: Plan, compact = false): Record<string, unknown> {
  const { terrain, canopyMap } = plan;
  return {
    ...plan,
    ...largeParts(plan, compact),
    scenarios: plan.scenarios?.map(({ design, ...conditions }) => ({
      ...conditions,
      design: design && { ...design, ...largeParts(design, true) },
    })),
    survey: plan.survey && surveyJson(plan.survey),
    moreSurveys: plan.moreSurveys?.map(surveyJson),
    terrain: terrain && {
      ...terrain,
      elevation: rasterToJson(terrain.elevation),
      canopy: terrain.canopy && { ...terrain.canopy, heights: rasterToJson(terrain.canopy.heights) },
    },
    canopyMap: canopyMap && {
      ...canopyMap,
      heights: rasterToJson(canopyMap.heights),
      details: canopyMap.details?.map(rasterToJson),
    },
  };
}

/** A list of objects takes a line for each. */
const listed = (value: unknown): string =>
  Array.isArray(value) && typeof value[0] === 'object'
    ? `[\n    ${value.map((entry) => JSON.stringify(entry)).join(',\n    ')}\n  ]`
    : JSON.stringify(value);

const members = (object: object, write: (value: unknown, key: string) => string): string[] =>
  Object.entries(object)
    .filter(([, value]) => value !== undefined)
    .map(([key, value]) => `"${key}": ${write(value, key)}`);

/** The text of a `.understory.json` file: one line for each setting, and for each entry of a list. */
export function serializeProject(plan: Plan): string {
  const survey = (value: unknown) => `{${members(value as object, listed).join(', ')}}`;
  const lines = members(projectJson(plan), (value, key) => {
    if (key === 'moreSurveys') return `[${(value as object[]).map(survey).join(', ')}]`;
    return key === 'survey' ? survey(value) : listed(value);
  });
  return `{\n  ${lines.join(',\n  ')}\n}\n`;
}
