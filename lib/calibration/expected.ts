import { lazy } from '../cache/lazy';
import { DEFAULT_TREE } from '../forest/tree-set';
import type { Point } from '../geo/frame';
import type { Radio } from '../land/ends';
import { correctionOf } from '../land/features';
import type { Land } from '../land/land';
import { forestInSector, sectorIndexOf } from '../land/nearby-trees';
import { Tracer } from '../land/tracer';
import { groupBy } from '../lists/group';
import { usesCover } from '../plan/models';
import type { Calibration } from '../plan/plan';
import type { Survey } from '../plan/survey';
import { isOpen, OPEN_LAND } from '../propagation/cover/landscape';
import { countBlockTrees, type Forest } from '../propagation/forest';
import type { Conditions, PathSetup } from '../propagation/path-setup';
import { computeBudget, type RadioGear } from '../radio/budget';
import { metres, msg, type Message } from '../text/message';
import { randomId } from '../threads/bulk';
import { mean } from './fitting/least-squares';
import { TRIED_SCALES } from './forest-scales';
import type { Spot } from './measured/spots';

/** What a model says of a spot. The level is NaN if the path lacks elevation. */
export interface Expected {
  levelDb: number;
  treesDb: number;
  hillsDb?: number;
  /** For a model that uses cover: `treesDb` at each of `TRIED_SCALES`. */
  triedDb?: number[];
}

type Target = Pick<Spot, 'survey' | 'from' | 'to' | 'position' | 'distanceM'>;
type Correcting = Conditions['calibration'];

const SPOTS_PER_REPORT = 100;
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
const scaledBy = ({ radio }: Conditions, forestScale: number): Correcting => ({
  frequencyMHz: radio.frequencyMHz,
  forestScale,
  offsetDb: 0,
  treeScale: 1,
  dbPerDecade: 0,
  dbPerM: 0,
  fromM: 1,
  toM: 1,
});

/** For points up to `radiusM` from an antenna. Each tests only the trees of its own sector, and those at one height are quickest in a row. */
function predictor(
  land: Land,
  from: Radio,
  forest: Forest,
  radiusM: number,
  own?: Correcting,
): (point: Point, to: RadioGear) => Expected {
  const { conditions } = land;
  const tried = usesCover(conditions) && !own ? TRIED_SCALES.map((scale) => scaledBy(conditions, scale)) : [];
  const lands = (tried.length ? tried : [own]).map((calibration) => land.with({ calibration }));
  const forests: Forest[] = [];
  let held: { heightM: number; setups: PathSetup[]; tracers: Tracer[][] } | undefined;
  return (point, to) => {
    const { heightM } = to;
    if (held?.heightM !== heightM)
      held = { heightM, setups: lands.map((each) => each.setup(from, heightM)), tracers: [] };
    const { setups, tracers } = held;
    const index = forest.blocks.length ? sectorIndexOf(setups[0], point, SECTORS) : 0;
    const near = (forests[index] ??= forestInSector(forest, setups[0], { index, count: SECTORS, radiusM }));
    const paths = (tracers[index] ??= setups.map((setup) => new Tracer(setup, near))).map((tracer) =>
      tracer.loss(point),
    );
    const path = paths[tried.length ? TRIED_SCALES.indexOf(1) : 0];
    return {
      levelDb: computeBudget(path, from, to).receivedDbm,
      treesDb: path.treesDb,
      hillsDb: path.hillsDb,
      ...(tried.length && { triedDb: paths.map(({ treesDb }) => treesDb) }),
    };
  };
}

/** For the spots of one antenna in one survey. */
function expectation(
  land: Land,
  from: Radio,
  treeAtM: number | undefined,
  radiusM: number,
  own?: Correcting,
): (spot: Target) => Expected {
  const { forest } = land.scene;
  const mast = land.frame.toLocal(...from.position);
  const atPoint = lazy(() => predictor(land, from, forest, radiusM, own));
  // A distance has no bearing, so the antenna is taken to point at the receiver.
  const aimed = { ...from, antenna: undefined };
  const alongLine = lazy(() =>
    treeAtM === undefined
      ? predictor(land, aimed, forest, radiusM, own)
      : predictor(
          land.with({ ground: land.conditions.ground === 'none' ? 'none' : 'flat' }),
          aimed,
          oneTrunk(forest, mast, treeAtM),
          radiusM,
          own,
        ),
  );
  return ({ position, distanceM, to }) => {
    if (position) return atPoint()(land.frame.toLocal(...position), to);
    const lines = Array.from({ length: treeAtM === undefined ? BEARINGS : 1 }, (_, i) => {
      const angle = (2 * Math.PI * i) / BEARINGS;
      return alongLine()([mast[0] + distanceM * Math.cos(angle), mast[1] + distanceM * Math.sin(angle)], to);
    }).filter(({ levelDb }) => !Number.isNaN(levelDb));
    return {
      levelDb: mean(lines.map(({ levelDb }) => levelDb)),
      treesDb: mean(lines.map(({ treesDb }) => treesDb)),
      triedDb: lines[0]?.triedDb?.map((_, i) => mean(lines.map(({ triedDb }) => triedDb![i]))),
    };
  };
}

interface ExpectOptions {
  /** Its local part and its radios' offsets do not count. Without one or `none`, other factors on the forest are tried too. */
  calibration?: Calibration | 'none';
  treeAtM?: (spot: Target) => number | undefined;
  onProgress?: (share: number) => void;
}

/** The predictions of the land's model: uncalibrated, unless a calibration is given. */
export function expectAll(
  land: Land,
  spots: Target[],
  { calibration, treeAtM, onProgress }: ExpectOptions = {},
): Expected[] {
  const own =
    calibration === 'none'
      ? scaledBy(land.conditions, 1)
      : calibration && correctionOf({ ...calibration, local: undefined });
  const expected = new Array<Expected>(spots.length);
  let done = 0;
  for (const [from, members] of groupBy(spots.keys(), (i) => spots[i].from)) {
    const radiusM = members.reduce((most, i) => Math.max(most, spots[i].distanceM), 0);
    const expect = expectation(land, from, treeAtM?.(spots[members[0]]), radiusM, own);
    for (const i of members.sort((a, b) => spots[a].to.heightM - spots[b].to.heightM)) {
      if (done++ % SPOTS_PER_REPORT === 0) onProgress?.((done - 1) / spots.length);
      expected[i] = expect(spots[i]);
    }
  }
  return expected;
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
          'The readings were compared with one trunk at {distance}, without the trees of the plan. The error among many trees is not known.',
          { distance: metres(treeAtM) },
        ),
      ]
    : [];
}
