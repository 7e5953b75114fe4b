import type { Feature, Geometry } from 'geojson';
import { outlinesOf } from '../coverage/outline';
import { hexColour, thresholdColour } from '../coverage/palette';
import type { Coverage } from '../coverage/result';
import { statisticsOf } from '../coverage/statistics';

import { countTrees, eachTree } from '../forest/tree-set';
import { roundPosition, standardLine, standardPolygons } from '../geo/clip';
import type { Position } from '../geo/frame';
import type { Rings } from '../geo/polygon';
import { listedTrees, withoutCleared } from '../project/forest';
import type { Plan } from '../project/plan';
import { MOST_LISTED_TREES, projectJson } from '../project/serialize';
import type { Antenna } from '../radio/antenna-types';
import { round } from '../text/numbers';

const TRANSMITTER_COLOUR = '#d9480f';
const TREE_COLOUR = '#2b6a3f';

const CLEARING_COLOUR = '#a3620a';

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
  const listed = listedTrees(plan);
  const trees =
    countTrees(listed) > MOST_LISTED_TREES
      ? []
      : [...eachTree({ chunks: withoutCleared(plan, listed.chunks) })];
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
    ...plan.stands.map((stand) => shape('stand', TREE_COLOUR, stand)),
    ...plan.clearings.map((clearing) => shape('clearing', CLEARING_COLOUR, clearing)),
    ...plan.tracks.map(({ line, ...track }) =>
      feature('track', standardLine(line), { ...track, stroke: CLEARING_COLOUR }),
    ),
    ...trees.map((tree) => marker('tree', TREE_COLOUR, tree)),
    ...plan.transmitters
      .map((transmitter) => ({ ...transmitter, antenna: brief(transmitter.antenna), ...plan.radio }))
      .map((transmitter) => marker('transmitter', TRANSMITTER_COLOUR, transmitter)),
  ];
  const understory = {
    statistics: { ...statistics, trees: coverage.trees },
    outlines,
    project: projectJson(plan, true),
  };
  const lines = features.map((entry) => JSON.stringify(entry)).join(',\n');
  return `{"type":"FeatureCollection","features":[\n${lines}\n],\n"understory":${JSON.stringify(understory)}}\n`;
}
