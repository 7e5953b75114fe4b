import { traceOutlines } from '../../analysis/outline';
import { statisticsOf } from '../../analysis/statistics';
import { withCalibrationChecked } from '../../calibration/check';
import { planToWrite } from '../../calibration/recorded';
import { outdatedNote } from '../../calibration/outdated-note';
import type { Coverage } from '../../coverage/result';
import { countTrees, eachTree } from '../../forest/tree-set';
import { standardLine } from '../../geo/clip';
import { areaM2 as measureAreaM2 } from '../../geo/polygon';
import { mainForest } from '../../land/forest-facts';
import { resolvePlan, type ResolvedPlan } from '../../land/resolve';
import { studyWhole } from '../../network/comparison';
import { MAX_LISTED_TREES, projectJson } from '../../plan/file/serialize';
import { listedTrees } from '../../plan/forest';
import { usesCover } from '../../plan/models';
import { shownTransmitters } from '../../plan/plan';
import type { Antenna } from '../../radio/antenna-types';
import { hexColour, thresholdColour } from '../../render/palette';
import { ENGLISH, render } from '../../text/message';
import { round } from '../../text/numbers';
import { finish } from '../../threads/checkpoint';
import { listSources, sourcesText } from '../../world/sources';
import { comparisonJson, networkJson } from '../network/json';
import { FEATURE_COLOURS } from '../style/feature-colours';
import { feature, marker, shape } from './feature';
import { networkFeatures } from './network';

/** A pattern's 720 numbers stay in the embedded project; the feature only names it. */
const brief = (antenna?: Antenna) =>
  antenna?.type === 'pattern' ? { ...antenna, pattern: antenna.pattern.name } : antenna;

/** The cover that the map was computed with, if its model uses any. */
function coverFacts({ plan, land }: ResolvedPlan) {
  if (!usesCover(plan)) return undefined;
  const { kind, leaves, dbPerM } = mainForest(land);
  return {
    kind,
    leaves,
    heightM: plan.cover?.heightM,
    dbPerM: Number(dbPerM.toPrecision(3)),
    canopyMap: plan.canopyMap?.name,
  };
}

/** The text of an RFC 7946 FeatureCollection: the map, what stands in it, and the plan, which `parseProject` restores. */
export function geoJsonReport(resolved: ResolvedPlan, coverage: Coverage): string {
  const { plan, stored, scenario, land, calibration } = resolved;
  const { network, comparison } = finish(studyWhole(resolved));
  const statistics = statisticsOf(coverage, plan.thresholdsDbm, plan.areas);
  const ofInterest = new Map(
    statistics.interest?.thresholds.map(({ thresholdDbm, areaM2, fraction }) => [
      thresholdDbm,
      { interestAreaM2: round(areaM2, 4), interestFraction: round(fraction, 7) },
    ]),
  );
  // Weakest first, so that viewers draw the stronger on top.
  const thresholds = [...statistics.thresholds].sort((a, b) => a.thresholdDbm - b.thresholdDbm);
  const { polygons, squareCells } = traceOutlines(
    coverage,
    thresholds.map(({ thresholdDbm }) => thresholdDbm),
  );
  const outlines = { smoothed: squareCells > 1, resolutionM: round(squareCells * coverage.lattice.cellM, 7) };
  const trees =
    countTrees(listedTrees(plan)) > MAX_LISTED_TREES
      ? []
      : land.scenery.listed().flatMap((standing) => [...eachTree(standing)]);
  const cover = coverFacts(resolved);
  const outdated = outdatedNote(calibration, ENGLISH);
  const credit = sourcesText(plan);
  const features = [
    ...thresholds.map(({ thresholdDbm, areaM2, fraction }, k) =>
      feature(
        'coverage',
        { type: 'MultiPolygon', coordinates: polygons[k] },
        {
          thresholdDbm,
          direction: coverage.direction,
          areaM2: round(areaM2, 4),
          fraction: round(fraction, 7),
          ...ofInterest.get(thresholdDbm),
          calibration: calibration?.name,
          calibrationWarning: outdated && render(outdated),
          ...(cover && {
            coverKind: cover.kind,
            coverHeightM: cover.heightM,
            coverLeaves: cover.leaves,
            coverDbPerM: cover.dbPerM,
            canopyMap: cover.canopyMap,
          }),
          sources: credit,
          ...outlines,
          fill: hexColour(thresholdColour(thresholdDbm, plan.thresholdsDbm)),
          'fill-opacity': 0.5,
          'stroke-width': 0,
        },
      ),
    ),
    ...plan.areas
      .map((area) => ({ ...area, areaM2: round(measureAreaM2(area.polygon), 4) }))
      .map((area) => shape('area', FEATURE_COLOURS.area, area)),
    ...plan.stands.map((stand) => shape('stand', FEATURE_COLOURS.stand, stand)),
    ...plan.clearings.map((clearing) => shape('clearing', FEATURE_COLOURS.clearing, clearing)),
    ...plan.tracks.map(({ line, ...track }) =>
      feature('track', standardLine(line), { ...track, stroke: FEATURE_COLOURS.clearing }),
    ),
    ...trees.map((tree) => marker('tree', FEATURE_COLOURS.stand, tree)),
    ...networkFeatures(resolved, network, comparison),
    ...shownTransmitters(plan)
      .map((transmitter) => ({
        ...transmitter,
        antenna: brief(transmitter.antenna),
        ...plan.radio,
        ...(transmitter.backhaulMHz && { frequencyMHz: transmitter.backhaulMHz }),
        ...(transmitter.only === 'listens' && { powerDbm: undefined }),
      }))
      .map((transmitter) => marker('transmitter', FEATURE_COLOURS.transmitter, transmitter)),
  ];
  const sources = listSources(plan).map((source) => ({
    ...source,
    notes: source.notes.map((note) => render(note)),
  }));
  const understory = {
    statistics: { ...statistics, trees: coverage.trees },
    direction: coverage.direction,
    outlines,
    cover,
    sources: sources.length ? sources : undefined,
    // The project holds the local correction.
    calibration: calibration && { ...calibration, local: undefined },
    scenario: scenario?.name,
    network: networkJson(network),
    comparison: comparison && comparisonJson(comparison),
    project: projectJson(
      planToWrite(
        stored,
        scenario ? withCalibrationChecked(resolvePlan(stored, resolved.lands)).calibration : calibration,
      ),
      true,
    ),
  };
  const lines = features.map((entry) => JSON.stringify(entry)).join(',\n');
  return `{"type":"FeatureCollection","features":[\n${lines}\n],\n"understory":${JSON.stringify(understory)}}\n`;
}
