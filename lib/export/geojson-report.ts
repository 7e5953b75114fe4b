import type { Feature, Geometry } from 'geojson';
import { traceOutlines } from '../analysis/outline';
import { statisticsOf } from '../analysis/statistics';
import { planToWrite } from '../calibration/recorded';
import { outdatedNote } from '../calibration/outdated-note';
import type { Coverage } from '../coverage/result';
import { countTrees, eachTree } from '../forest/tree-set';
import { roundPosition, standardLine, standardPolygons } from '../geo/clip';
import type { Position } from '../geo/frame';
import { areaM2 as measureAreaM2, type Rings } from '../geo/polygon';
import { mainForest } from '../land/forest-facts';
import { landFor } from '../land/hops';
import type { ResolvedPlan } from '../land/resolve';
import { budgetLines, lossParts } from '../links/budget-lines';
import { LINK_COLOURS } from '../links/link-colours';
import { lastHop, predictLinks } from '../links/links';
import type { LinkResult } from '../links/types';
import { wholeReceiver } from '../plan/devices';
import { MAX_LISTED_TREES, projectJson } from '../plan/file/serialize';
import { listedTrees } from '../plan/forest';
import { usesCover } from '../plan/models';
import { shownTransmitters } from '../plan/plan';
import type { Antenna } from '../radio/antenna-types';
import { hexColour, thresholdColour } from '../render/palette';
import { ENGLISH, render } from '../text/message';
import { round } from '../text/numbers';
import { listSources, sourcesText } from '../world/sources';
import { figure, linkFacts } from './links-csv';
import { FEATURE_COLOURS } from './style/feature-colours';

const feature = (kind: string, geometry: Geometry, properties: object): Feature => ({
  type: 'Feature',
  properties: { kind, ...properties },
  geometry,
});

const marker = (kind: string, colour: string, { position, ...properties }: { position: Position }): Feature =>
  feature(
    kind,
    { type: 'Point', coordinates: roundPosition(position) },
    { ...properties, 'marker-color': colour },
  );

function shape(kind: string, colour: string, { polygon, ...properties }: { polygon: Rings }): Feature {
  const parts = standardPolygons(polygon);
  return feature(
    kind,
    parts.length === 1
      ? { type: 'Polygon', coordinates: parts[0] }
      : { type: 'MultiPolygon', coordinates: parts },
    { ...properties, fill: colour, 'fill-opacity': 0.15, stroke: colour },
  );
}

/** A pattern's 720 numbers stay in the embedded project; the feature only names it. */
const brief = (antenna?: Antenna) =>
  antenna?.type === 'pattern' ? { ...antenna, pattern: antenna.pattern.name } : antenna;

function linkFeature(resolved: ResolvedPlan, link: LinkResult): Feature {
  const { plan } = resolved;
  const land = landFor(resolved.land, link);
  const hop = lastHop(resolved, link);
  const way = hop && lossParts(land, hop).way;
  const budget = hop ? budgetLines(land, hop, lossParts(land, hop)) : [];
  const lines = budget.map(({ label, db }) => [render(label), figure(db)]);
  // Programs may read this key wherever a ceiling sets the loss. "Trees" already allows for the way over.
  if (way === 'over' && !usesCover(plan)) lines.push(['Regained over the canopy', 0]);
  return feature('link', standardLine([link.from, link.position]), {
    ...linkFacts(link),
    fadeMarginDb: plan.fadeMarginDb,
    way,
    budget: Object.fromEntries(lines),
    ...(link.ways === 'both' && {
      backBudget: Object.fromEntries(budget.map(({ label, backDb }) => [render(label), figure(backDb!)])),
    }),
    stroke: LINK_COLOURS[link.status],
  });
}

function networkFeatures(resolved: ResolvedPlan): Feature[] {
  const links = predictLinks(resolved);
  // A relay beside its feeder, or a receiver at the mast, has no line: a LineString needs two distinct points.
  const drawn = links.filter(
    ({ from, position }) => roundPosition(from).join() !== roundPosition(position).join(),
  );
  const { plan } = resolved;
  const receivers = plan.receivers.map((receiver, i) => {
    const link = links.at(i)?.to.kind === 'receiver' ? links[i] : undefined;
    const facts = link && linkFacts(link);
    const { transmitter, receivedDbm, marginDb, status, weakerWay, backReceivedDbm, backMarginDb } =
      facts ?? {};
    const results = { transmitter, receivedDbm, marginDb, status, weakerWay, backReceivedDbm, backMarginDb };
    return marker('receiver', LINK_COLOURS[link?.status ?? 'unknown'], {
      ...wholeReceiver(plan, receiver),
      ...results,
    });
  });
  return [...drawn.map((link) => linkFeature(resolved, link)), ...receivers];
}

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
  const { plan, land, calibration } = resolved;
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
    ...networkFeatures(resolved),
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
    calibration,
    project: projectJson(planToWrite(plan, calibration), true),
  };
  const lines = features.map((entry) => JSON.stringify(entry)).join(',\n');
  return `{"type":"FeatureCollection","features":[\n${lines}\n],\n"understory":${JSON.stringify(understory)}}\n`;
}
