import type { Feature, Geometry } from 'geojson';
import { outlinesOf } from '../coverage/outline';
import { hexColour, thresholdColour } from '../coverage/palette';
import type { Coverage } from '../coverage/result';
import { statisticsOf } from '../coverage/statistics';
import type { Stand } from '../forest/stand';
import { countTrees, eachTree } from '../forest/tree-set';
import { roundPosition, standardPolygons } from '../geo/clip';
import type { Position } from '../geo/frame';
import type { Plan } from '../project/plan';
import { MOST_LISTED_TREES, projectJson } from '../project/serialize';
import { round } from '../text/numbers';

const TRANSMITTER_COLOUR = '#d9480f';
const TREE_COLOUR = '#2b6a3f';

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

function standFeature({ polygon, ...properties }: Stand): Feature {
  const parts = standardPolygons(polygon);
  return feature(
    'stand',
    parts.length === 1
      ? { type: 'Polygon', coordinates: parts[0] }
      : { type: 'MultiPolygon', coordinates: parts },
    { ...properties, fill: TREE_COLOUR, 'fill-opacity': 0.15, stroke: TREE_COLOUR },
  );
}

/** The text of an RFC 7946 FeatureCollection: the map, what stands in it, and the plan, which `parseProject` restores. */
export function geoJsonReport(plan: Plan, coverage: Coverage): string {
  const statistics = statisticsOf(coverage, plan.thresholdsDbm);
  // Weakest first, so that viewers draw the stronger on top.
  const thresholds = [...statistics.thresholds].sort((a, b) => a.thresholdDbm - b.thresholdDbm);
  const { polygons, squareCells } = outlinesOf(
    coverage,
    thresholds.map(({ thresholdDbm }) => thresholdDbm),
  );
  const outlines = { smoothed: squareCells > 1, resolutionM: round(squareCells * coverage.lattice.cellM, 7) };
  const trees = countTrees(plan.trees) > MOST_LISTED_TREES ? [] : [...eachTree(plan.trees)];
  const features = [
    ...thresholds.map(({ thresholdDbm, areaM2, fraction }, k) =>
      feature(
        'coverage',
        { type: 'MultiPolygon', coordinates: polygons[k] },
        {
          thresholdDbm,
          areaM2: round(areaM2, 4),
          fraction: round(fraction, 7),
          ...outlines,
          fill: hexColour(thresholdColour(thresholdDbm, plan.thresholdsDbm)),
          'fill-opacity': 0.5,
          'stroke-width': 0,
        },
      ),
    ),
    ...plan.stands.map(standFeature),
    ...trees.map((tree) => marker('tree', TREE_COLOUR, tree)),
    ...plan.transmitters.map((transmitter) =>
      marker('transmitter', TRANSMITTER_COLOUR, { ...transmitter, ...plan.radio }),
    ),
  ];
  const understory = {
    statistics: { ...statistics, trees: coverage.trees },
    outlines,
    project: projectJson(plan, true),
  };
  const lines = features.map((entry) => JSON.stringify(entry)).join(',\n');
  return `{"type":"FeatureCollection","features":[\n${lines}\n],\n"understory":${JSON.stringify(understory)}}\n`;
}
