import { DEFAULT_TREE } from '../forest/tree-set';
import type { Point } from '../geo/frame';
import { usesCover } from '../plan/forest';
import type { Calibration, Plan, Transmitter } from '../plan/plan';
import type { Survey } from '../plan/survey';
import { isOpen, OPEN_LAND } from '../propagation/cover/landscape';
import { tracer } from '../propagation/point';
import { buildScene, treesInScene, type Scene } from '../propagation/scene';
import { msg, type Message } from '../text/message';
import { randomId } from '../threads/bulk';
import { mean } from './fitting/least-squares';
import { TRIED_SCALES } from './forest-scales';
import type { Spot } from './spots';
import { wedgeScene } from './wedge-scene';

/** What a model says of a spot. The level is NaN if the path lacks elevation. */
export interface Expected {
  levelDb: number;
  treesDb: number;
  /** For a model that uses cover: `treesDb` at each of `TRIED_SCALES`. */
  triedDb?: number[];
}

const BEARINGS = 12;
const SECTORS = 32;
/** The one trunk reaches any ray. */
const TOP_M = 1e5;

/** The scene with one trunk, due east of the transmitter: as thick as the plan's tree, if it has only one. */
function oneTrunk(scene: Scene, [eastM, northM]: Point, treeAtM: number): Scene {
  const only =
    treesInScene(scene) === 1 ? scene.forest.blocks.find(({ values }) => values.length) : undefined;
  const radiusM = only?.values[2] ?? DEFAULT_TREE.diameterCm / 200;
  const x = eastM + treeAtM;
  return {
    ...scene,
    forest: {
      blocks: [
        {
          bulkId: randomId(),
          values: Float64Array.of(x, northM, radiusM, TOP_M),
          box: [x - radiusM, northM - radiusM, x + radiusM, northM + radiusM],
        },
      ],
      singleBlocks: 1,
      stands: [],
      clearings: [],
      tracks: [],
      landscape: OPEN_LAND,
    },
  };
}

/** A calibration that changes the forest's loss per metre, and nothing else. */
const scaledBy = ({ model, radio }: Plan, forestScale: number): Calibration => ({
  name: '',
  model: model.id,
  frequencyMHz: radio.frequencyMHz,
  forestScale,
  offsetDb: 0,
  treeScale: 1,
  dbPerDecade: 0,
  dbPerM: 0,
  fromM: 1,
  toM: 1,
  spreadDb: 0,
  points: 0,
});

/** For points up to `radiusM` away. Each tests only the trees of its own sector. */
function predictor(
  plan: Plan,
  scene: Scene,
  transmitter: Transmitter,
  radiusM: number,
  own?: Calibration,
): (point: Point) => Expected {
  const mast = scene.frame.toLocal(...transmitter.position);
  const calibrations = [
    own,
    ...(usesCover(plan) && !own ? TRIED_SCALES.map((scale) => scaledBy(plan, scale)) : []),
  ];
  const tracers: ReturnType<typeof tracer>[][] = [];
  return (point) => {
    const turns = Math.atan2(point[1] - mast[1], point[0] - mast[0]) / (2 * Math.PI);
    const index = Math.floor((1 + turns) * SECTORS) % SECTORS;
    if (!tracers[index]) {
      const wedge = wedgeScene(plan, scene, mast, { index, count: SECTORS, radiusM });
      tracers[index] = calibrations.map((calibration) =>
        tracer({ ...plan, calibration }, wedge, transmitter, false),
      );
    }
    const [{ receivedDbm, treesDb }, ...tried] = tracers[index].map(({ receiveAt }) => receiveAt(point));
    return {
      levelDb: receivedDbm,
      treesDb,
      ...(tried.length && { triedDb: tried.map((one) => one.treesDb) }),
    };
  };
}

/** The prediction of the plan's model for any spot up to `radiusM` away: uncalibrated, unless a calibration is given. */
export function expectation(
  plan: Plan,
  { treeAtM }: Pick<Survey, 'treeAtM'>,
  transmitter: Transmitter,
  radiusM: number,
  calibration?: Calibration,
): (spot: Spot) => Expected {
  const scene = buildScene(plan);
  const mast = scene.frame.toLocal(...transmitter.position);
  const atPoint = predictor(plan, scene, transmitter, radiusM, calibration);
  // A distance has no bearing, so the antenna is taken to point at the receiver.
  const aimed = { ...transmitter, antenna: undefined };
  const alongLine =
    treeAtM === undefined
      ? predictor(plan, scene, aimed, radiusM, calibration)
      : predictor(
          { ...plan, ground: plan.ground === 'none' ? 'none' : 'flat' },
          oneTrunk(scene, mast, treeAtM),
          aimed,
          radiusM,
          calibration,
        );
  return ({ position, distanceM }) => {
    if (position) return atPoint(scene.frame.toLocal(...position));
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
export function assumptions(plan: Plan, { treeAtM }: Survey, spots: Spot[]): Message[] {
  if (spots.every(({ position }) => position)) return [];
  if (treeAtM === undefined)
    return [
      msg(
        'Readings by distance have no bearing. Each is compared with the mean of {count} bearings through the trees of the plan, with the antenna aimed at it.',
        { count: BEARINGS },
      ),
    ];
  const scene = buildScene(plan);
  return treesInScene(scene) > 1 || (usesCover(plan) && !isOpen(scene.landscape()))
    ? [
        msg(
          'The readings were compared with one trunk at {distance} m, without the trees of the plan. The error among many trees is not known.',
          { distance: treeAtM },
        ),
      ]
    : [];
}
