import * as z from 'zod/mini';
import { FOREST_KINDS } from '../../forest/kinds';
import { MAX_ORIGIN_M, type Stand } from '../../forest/stand';
import { DEFAULT_TREE, NO_TREES } from '../../forest/tree-set';
import { distanceM } from '../../geo/frame';
import { SOARES_PRESET_IDS } from '../../radio/soares';
import { msg } from '../../text/message';
import { LIMITS, RANGES } from '../limits';
import { MODEL_IDS } from '../models';
import { DEFAULT_COVER, DEFAULT_SITING, FORMAT_VERSION, GRID_PARTS, GROUNDS, LINKED_BY } from '../plan';
import { devices, namedReceiver, polarization, radio, receiver, transmitter } from './radio-schema';
import { raster } from './raster-json';
import { scenarios } from './scenarios';
import { line, list, or, polygon, position, record, rule, within } from './schema-parts';
import { calibration, survey } from './survey-schema';
import { treesFromJson } from './tree-json';
import { canopyMap, groundFix, terrain, world } from './world-schema';

const trees = (field: string) =>
  or(
    z.pipe(
      z.unknown(),
      z.transform((json) => treesFromJson(json, field)),
    ),
    NO_TREES,
  );

const name = z.optional(z.string());

const layer = record({
  name: or(z.string(), ''),
  hidden: or(z.boolean(), false),
  trees: trees('layers[].trees'),
  complete: z.optional(z.boolean()),
  canopy: z.optional(raster('layers[].canopy')),
});

const stand = record({
  name,
  polygon,
  stemsPerHa: within(RANGES.stemsPerHa),
  diameterCm: or(within(RANGES.diameterCm), DEFAULT_TREE.diameterCm),
  diameterSpreadCm: or(within(RANGES.spreadCm), 0),
  heightM: or(within(RANGES.treeHeightM), DEFAULT_TREE.heightM),
  growthMPerYear: z.optional(within(RANGES.growthMPerYear)),
  seed: or(z.pipe(within(RANGES.seed), z.int()), 1),
  forestKind: z.optional(z.enum(FOREST_KINDS)),
  origin: z.optional(position),
  rows: z.optional(
    record({ spacingM: within(RANGES.rowSpacingM), bearingDeg: or(within(RANGES.bearingDeg), 0) }),
  ),
}).check(
  rule(({ origin, polygon }: Stand, field) =>
    origin && polygon[0]?.[0] && distanceM(origin, polygon[0][0]) > MAX_ORIGIN_M
      ? msg('{field}.origin lies over {limit} km from the stand. Remove it.', {
          field,
          limit: MAX_ORIGIN_M / 1000,
        })
      : undefined,
  ),
);

const cover = record({
  kind: or(z.enum(FOREST_KINDS), DEFAULT_COVER.kind),
  leaves: or(z.boolean(), DEFAULT_COVER.leaves),
  heightM: z.optional(within(RANGES.canopyHeightM)),
  dbPerM: z.optional(within(RANGES.dbPerM)),
  wetFactor: z.optional(within(RANGES.wetFactor)),
  growthMPerYear: z.optional(within(RANGES.growthMPerYear)),
});

const siting = record({
  mastHeightM: or(within(RANGES.mastHeightM), DEFAULT_SITING.mastHeightM),
  lowest: or(z.boolean(), DEFAULT_SITING.lowest),
  gpsErrorM: or(within(RANGES.gpsErrorM), DEFAULT_SITING.gpsErrorM),
  leastHeightM: z.optional(within(RANGES.mastHeightM)),
  fromRouteM: z.optional(within(RANGES.fromRouteM)),
  inTrees: z.optional(z.boolean()),
  allScenarios: z.optional(z.boolean()),
});

const candidate = record({ name, position, heightM: z.optional(within(RANGES.mastHeightM)) });

const route = record({
  name,
  line,
  device: z.optional(z.string()),
  heightM: z.optional(within(RANGES.antennaHeightM)),
  target: z.optional(z.boolean()),
  access: z.optional(z.boolean()),
});

const network = record({
  linkedBy: z.optional(z.enum(LINKED_BY)),
  hopLimit: z.optional(z.pipe(within(RANGES.hopLimit), z.int())),
  payloadBytes: z.optional(z.pipe(within(RANGES.payloadBytes), z.int())),
});

const polygons = or(z.array(record({ name, polygon })), () => []);

const coefficients = { a: within(RANGES.coefficient), b: within(RANGES.coefficient), k: within([-100, 100]) };

const preset = record({
  name: z.string(),
  frequencyMHz: within(RANGES.frequencyMHz),
  polarization,
  ...coefficients,
  measuredToM: within(RANGES.surveyDistanceM),
});

const model = record({
  id: or(z.enum(MODEL_IDS), 'soares'),
  preset: z.optional(z.enum(SOARES_PRESET_IDS)),
  coefficients: z.optional(record(coefficients)),
  ownPreset: z.optional(z.string()),
  rayWidthM: z.optional(within(RANGES.rayWidthM)),
  asPrinted: z.optional(z.boolean()),
});

export const planSchema = record({
  format: z.literal('understory'),
  version: z.literal(FORMAT_VERSION),
  name: or(z.string(), 'Untitled plan'),
  radio,
  devices,
  transmitters: list(transmitter, LIMITS.transmitters),
  receiver: z.prefault(receiver, {}),
  receivers: or(list(namedReceiver, LIMITS.receivers), () => []),
  fadeMarginDb: or(within(RANGES.lossDb), 10),
  areas: polygons,
  mastAreas: polygons,
  candidates: z.optional(list(candidate, LIMITS.candidates)),
  siting: z.optional(siting),
  routes: z.optional(list(route, LIMITS.routes)),
  network: z.optional(network),
  model: z.prefault(model, {}),
  presets: or(list(preset, LIMITS.presets), () => []),
  calibration: z.optional(calibration),
  spreadDb: or(within(RANGES.spreadDb), 8),
  ground: or(z.enum(GROUNDS), 'none'),
  terrain: z.optional(terrain),
  groundFix: z.optional(groundFix),
  world: z.optional(world),
  canopyHeightM: or(within(RANGES.canopyHeightM), 25),
  grid: z.prefault(
    record({ radiusM: or(within(RANGES.radiusM), 250), cellM: or(within(RANGES.cellM), 1) }),
    {},
  ),
  fitted: z.optional(z.array(z.enum(GRID_PARTS))),
  thresholdsDbm: or(list(within(RANGES.levelDbm), LIMITS.thresholds), () => [-40, -60, -80]),
  cover: z.optional(cover),
  canopyMap: z.optional(canopyMap),
  stands: or(z.array(stand), () => []),
  clearings: polygons,
  tracks: or(z.array(record({ name, line, widthM: within(RANGES.trackWidthM) })), () => []),
  layers: or(z.array(layer), () => []),
  scenarios,
  survey: z.optional(survey),
  moreSurveys: z.optional(z.array(survey)),
  trees: trees('trees'),
});
