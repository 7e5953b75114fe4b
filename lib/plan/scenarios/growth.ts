import { lazy } from '../../cache/lazy';
import type { Recent } from '../../cache/recent';
import { clearedBy } from '../../forest/clearing';
import { STRIDE, type TreeChunk, type TreeSet } from '../../forest/tree-set';
import type { GroundRaster } from '../../geo/raster';
import { WOODED_M } from '../../radio/canopy';
import { randomId, type Bulk } from '../../threads/bulk';
import type { Plan } from '../plan';
import { grownHeightM, growthRateOf } from './conditions';

/** Gives the rate of the stand that a place lies in, the quickest if there are several, or else the usual one. */
function rateFinder(plan: Plan): (longitude: number, latitude: number) => number {
  const rates = [...new Set(plan.stands.map((stand) => growthRateOf(plan, stand)))].sort((a, b) => b - a);
  const tests = rates.map((rate) =>
    clearedBy({ clearings: plan.stands.filter((stand) => growthRateOf(plan, stand) === rate), tracks: [] }),
  );
  return (longitude, latitude) =>
    rates[tests.findIndex((isInside) => isInside(longitude, latitude))] ?? growthRateOf(plan);
}

/** The plan with its canopy rasters and listed trees some years on. Open ground stays open. `held` gives the same data for the same growth. */
export function withGrownData(plan: Plan, years: number | undefined, held: Recent<Bulk>): Plan {
  if (!years) return plan;
  const gainM = years * growthRateOf(plan);
  const raster = ({ bulkId, lattice, valuesM }: GroundRaster) =>
    held.get(
      `${bulkId} ${gainM}`,
      (): GroundRaster => ({
        bulkId: randomId(),
        lattice,
        valuesM: valuesM.map((heightM) => (heightM >= WOODED_M ? heightM + gainM : heightM)),
      }),
      valuesM.length,
    ) as GroundRaster;

  const rates = JSON.stringify(plan.stands.map((stand) => [stand.polygon, growthRateOf(plan, stand)]));
  const findRate = lazy(() => rateFinder(plan));
  function grow({ values: before, species }: TreeChunk): TreeChunk {
    const [values, rateAt] = [before.slice(), findRate()];
    for (let at = 0; at < values.length; at += STRIDE)
      values[at + 3] = grownHeightM(values[at + 3], years! * rateAt(values[at], values[at + 1]));
    return { bulkId: randomId(), values, species };
  }
  const trees = ({ chunks }: TreeSet): TreeSet => ({
    chunks: chunks.map(
      (chunk) =>
        held.get(
          `${chunk.bulkId} ${years} ${gainM} ${rates}`,
          () => grow(chunk),
          chunk.values.length,
        ) as TreeChunk,
    ),
  });

  const { canopyMap, layers } = plan;
  return {
    ...plan,
    trees: trees(plan.trees),
    layers: layers.map((layer) =>
      layer.hidden
        ? layer
        : { ...layer, trees: trees(layer.trees), canopy: layer.canopy && raster(layer.canopy) },
    ),
    canopyMap: canopyMap && {
      ...canopyMap,
      heights: raster(canopyMap.heights),
      details: canopyMap.details?.map(raster),
    },
  };
}
