import { lazy } from '../cache/lazy';
import { DEFAULT_TREE } from '../forest/tree-set';
import type { Point } from '../geo/frame';
import { correctionOf } from '../land/features';
import type { Land } from '../land/land';
import { forestInSector, sectorIndexOf } from '../land/nearby-trees';
import { Tracer } from '../land/tracer';
import { usesCover } from '../plan/models';
import type { Calibration } from '../plan/plan';
import type { Survey } from '../plan/survey';
import { isOpen, OPEN_LAND } from '../propagation/cover/landscape';
import { countBlockTrees, type Forest } from '../propagation/forest';
import type { Conditions } from '../propagation/path-setup';
import { computeBudget } from '../radio/budget';
import { msg, type Message } from '../text/message';
import { randomId } from '../threads/bulk';
import { mean } from './fitting/least-squares';
import { TRIED_SCALES } from './forest-scales';
import type { Rig } from './rig';
import type { Spot } from './spots';

/** What a model says of a spot. The level is NaN if the path lacks elevation. */
export interface Expected {
  levelDb: number;
  treesDb: number;
  hillsDb?: number;
  /** For a model that uses cover: `treesDb` at each of `TRIED_SCALES`. */
  triedDb?: number[];
}

const BEARINGS = 12;
const SECTORS = 32;
/** The one trunk reaches any ray. */
const TOP_M = 1e5;

/** One trunk, due east of the transmitter: as thick as the forest's tree, if it has only one. */
function oneTrunk({ blocks }: Forest, [eastM, northM]: Point, treeAtM: number): Forest {
  const only = countBlockTrees(blocks) === 1 ? blocks.find(({ values }) => values.length) : undefined;
  const radiusM = only?.values[2] ?? DEFAULT_TREE.diameterCm / 200;
  const x = eastM + treeAtM;
  return {
    blocks: [
      {
        bulkId: randomId(),
        values: Float64Array.of(x, northM, radiusM, TOP_M),
        box: [x - radiusM, northM - radiusM, x + radiusM, northM + radiusM],
      },
    ],
    singleBlocks: 1,
    stands: [],
    openings: [],
    landscape: OPEN_LAND,
  };
}

/** A correction that changes the forest's loss per metre, and nothing else. */
const scaledBy = ({ radio }: Conditions, forestScale: number): Conditions['calibration'] => ({
  frequencyMHz: radio.frequencyMHz,
  forestScale,
  offsetDb: 0,
  treeScale: 1,
  dbPerDecade: 0,
  dbPerM: 0,
  fromM: 1,
  toM: 1,
});

/** For points up to `radiusM` away. Each tests only the trees of its own sector. */
function predictor(
  { land, transmitter, receiver }: Rig,
  forest: Forest,
  radiusM: number,
  own?: Calibration,
): (point: Point) => Expected {
  const { conditions } = land;
  const tried = usesCover(conditions) && !own ? TRIED_SCALES.map((scale) => scaledBy(conditions, scale)) : [];
  const setups = lazy(() =>
    [own && correctionOf(own), ...tried].map((calibration) =>
      land.with({ calibration }).setup(transmitter, receiver.heightM),
    ),
  );
  const tracers: Tracer[][] = [];
  return (point) => {
    const [first] = setups();
    const index = sectorIndexOf(first, point, SECTORS);
    if (!tracers[index]) {
      const near = forestInSector(forest, first, { index, count: SECTORS, radiusM });
      tracers[index] = setups().map((setup) => new Tracer(setup, near));
    }
    const [path, ...others] = tracers[index].map((tracer) => tracer.loss(point));
    return {
      levelDb: computeBudget(path, transmitter, receiver).receivedDbm,
      treesDb: path.treesDb,
      hillsDb: path.hillsDb,
      ...(others.length && { triedDb: others.map(({ treesDb }) => treesDb) }),
    };
  };
}

/** The prediction of the land's model for any spot up to `radiusM` away: uncalibrated, unless a calibration is given. */
export function expectation(
  rig: Rig,
  { treeAtM }: Pick<Survey, 'treeAtM'>,
  radiusM: number,
  calibration?: Calibration,
): (spot: Spot) => Expected {
  const { land } = rig;
  const { forest } = land.scene;
  const mast = land.frame.toLocal(...rig.transmitter.position);
  const atPoint = predictor(rig, forest, radiusM, calibration);
  // A distance has no bearing, so the antenna is taken to point at the receiver.
  const aimed = { ...rig, transmitter: { ...rig.transmitter, antenna: undefined } };
  const alongLine =
    treeAtM === undefined
      ? predictor(aimed, forest, radiusM, calibration)
      : predictor(
          { ...aimed, land: land.with({ ground: land.conditions.ground === 'none' ? 'none' : 'flat' }) },
          oneTrunk(forest, mast, treeAtM),
          radiusM,
          calibration,
        );
  return ({ position, distanceM }) => {
    if (position) return atPoint(land.frame.toLocal(...position));
    const lines = Array.from({ length: treeAtM === undefined ? BEARINGS : 1 }, (_, i) => {
      const angle = (2 * Math.PI * i) / BEARINGS;
      return alongLine([mast[0] + distanceM * Math.cos(angle), mast[1] + distanceM * Math.sin(angle)]);
    }).filter(({ levelDb }) => !Number.isNaN(levelDb));
    return {
      levelDb: mean(lines.map(({ levelDb }) => levelDb)),
      treesDb: mean(lines.map(({ treesDb }) => treesDb)),
      triedDb: lines[0]?.triedDb?.map((_, i) => mean(lines.map(({ triedDb }) => triedDb![i]))),
    };
  };
}

/** What had to be assumed of readings by distance. */
export function assumptions(land: Land, { treeAtM }: Survey, spots: Spot[]): Message[] {
  if (spots.every(({ position }) => position)) return [];
  if (treeAtM === undefined)
    return [
      msg(
        'Readings by distance have no bearing. Each is compared with the mean of {count} bearings through the trees of the plan, with the antenna aimed at it.',
        { count: BEARINGS },
      ),
    ];
  const { scene } = land;
  return countBlockTrees(scene.forest.blocks) > 1 ||
    (usesCover(land.conditions) && !isOpen(scene.landscape()))
    ? [
        msg(
          'The readings were compared with one trunk at {distance} m, without the trees of the plan. The error among many trees is not known.',
          { distance: treeAtM },
        ),
      ]
    : [];
}
