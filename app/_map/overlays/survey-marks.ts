import type { Feature } from 'geojson';
import type { SurveyComparison } from '@/lib/calibration/compare';
import type { Position } from '@/lib/geo/frame';
import type { Plan } from '@/lib/plan/plan';
import { surveysOf } from '@/lib/plan/survey';
import { hexColour, rampColour, type Rgb } from '@/lib/render/palette';
import type { Legend } from '@/lib/render/views';
import { msg } from '@/lib/text/message';
import type { useCalibrating } from '../../_store/jobs/calibrating';
import { t } from '../../_store/workspace/i18n';
import { POINTER } from '../../_ui/colours';
import { dot, label, line } from '../layers/shapes';

type State = ReturnType<typeof useCalibrating.getState>;

// Unlike the heatmap's colours, so that readings stand out from it.
const LEVELS: Rgb[] = [
  [40, 11, 84],
  [188, 55, 84],
  [252, 200, 140],
];
const ERRORS: Rgb[] = [
  [178, 24, 43],
  [247, 247, 247],
  [33, 102, 172],
];
const [MAX_DOTS, MAX_LINES] = [5000, 1000];

const ERROR_RANGE: [number, number] = [-15, 15];
const [INK, WHITE] = ['#16211b', '#ffffff'];

export const LINK_LEGEND = {
  title: msg('Logged links: measured less predicted, dB'),
  ramp: ERRORS,
  range: ERROR_RANGE,
} satisfies Legend;

const colourIn = ({ range: [low, high], ramp }: typeof LINK_LEGEND, db: number) =>
  hexColour(rampColour((db - low) / (high - low), ramp));

const evenly = <T>(items: T[]): T[] => items.filter((_, i) => i % Math.ceil(items.length / MAX_DOTS) === 0);

/** The surveys' readings as they are coloured, and the key to it. */
export function surveyColours(plan: Plan, { result, colourBy }: State) {
  const readings = surveysOf(plan).flatMap((survey) => survey.readings);
  if (!readings.length || colourBy === 'none') return undefined;
  const byError = colourBy === 'error' && result;
  const points = byError
    ? result.points.map(({ position, measuredDb, heldOutDb }) => ({ position, db: measuredDb - heldOutDb }))
    : readings.map(({ position, levelDb }) => ({ position, db: levelDb }));
  const range: [number, number] = byError
    ? ERROR_RANGE
    : [
        Math.floor(points.reduce((low, { db }) => Math.min(low, db), Infinity)),
        Math.floor(points.reduce((high, { db }) => Math.max(high, db), -Infinity)) + 1,
      ];
  const legend = {
    title: byError ? msg('Measured less predicted (held out), dB') : msg('Measured level'),
    ramp: byError ? ERRORS : LEVELS,
    range,
  } satisfies Legend;
  return { points, legend };
}

function readingMarks(plan: Plan, state: State): Feature[] {
  const coloured = surveyColours(plan, state);
  const silent = evenly(surveysOf(plan).flatMap(({ unheard = [] }) => unheard));
  return [
    ...silent.flatMap(({ position }) =>
      position ? dot(position, 4, { colour: WHITE, width: 1.5, fill: INK }) : [],
    ),
    ...evenly(coloured?.points ?? []).flatMap(({ position, db }) =>
      position ? dot(position, 4.5, { colour: INK, width: 0.8, fill: colourIn(coloured!.legend, db) }) : [],
    ),
  ];
}

/** Each pair by its weaker direction. Those that are as predicted stay faint, so that the others stand out. */
function loggedMarks(measured: SurveyComparison[]): Feature[] {
  const pairs = new Map<string, { ends: Position[]; db: number }>();
  for (const { ends: all, errorsDb } of measured)
    all.forEach((ends, i) => {
      const key = ends?.map(String).sort().join();
      if (ends && errorsDb[i] < (pairs.get(key!)?.db ?? Infinity)) pairs.set(key!, { ends, db: errorsDb[i] });
    });
  return [...pairs.values()]
    .sort((a, b) => Math.abs(a.db) - Math.abs(b.db))
    .slice(-MAX_LINES)
    .flatMap(({ ends, db }) => {
      const share = Math.min(1, Math.abs(db) / ERROR_RANGE[1]);
      const width = 1 + 2 * share;
      return [
        line(ends, { colour: INK, width: width + 1.2, opacity: 0.15 + 0.5 * share }),
        line(ends, { colour: colourIn(LINK_LEGEND, db), width, opacity: 0.6 + 0.4 * share }),
      ];
    });
}

const nextMarks = ({ next }: State): Feature[] =>
  (next?.spots ?? []).flatMap(({ position }, i) => [
    dot(position, 14, { colour: WHITE, width: 5 }),
    dot(position, 15, { colour: POINTER, width: 3 }),
    dot(position, 3, { colour: WHITE, width: 1, fill: POINTER }),
    label(position, t('Spot {number}', { number: i + 1 }), 'above'),
  ]);

export const surveyMarks = (plan: Plan, state: State, measured: SurveyComparison[] = []): Feature[] => [
  ...(state.colourBy === 'none' ? [] : [...loggedMarks(measured), ...readingMarks(plan, state)]),
  ...nextMarks(state),
];
