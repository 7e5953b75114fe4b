import type { Feature } from 'geojson';
import type { Plan } from '@/lib/plan/plan';
import { hexColour, rampColour, type Rgb } from '@/lib/render/palette';
import type { Legend } from '@/lib/render/views';
import { msg } from '@/lib/text/message';
import type { useCalibrating } from '../../_store/jobs/calibrating';
import { dot } from '../layers/shapes';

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
const MAX_DOTS = 5000;

/** The survey's readings as they are coloured, and the key to it. */
export function surveyColours({ survey }: Plan, { result, colourBy }: State) {
  if (!survey?.readings.length || colourBy === 'none') return undefined;
  const byError = colourBy === 'error' && result;
  const points = byError
    ? result.points.map(({ position, measuredDb, heldOutDb }) => ({ position, db: measuredDb - heldOutDb }))
    : survey.readings.map(({ position, levelDb }) => ({ position, db: levelDb }));
  const range: [number, number] = byError
    ? [-15, 15]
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

function unheardMarks({ survey }: Plan, { colourBy }: State): Feature[] {
  const spots = colourBy === 'none' ? [] : (survey?.unheard ?? []);
  const every = Math.ceil(spots.length / MAX_DOTS);
  return spots.flatMap(({ position }, i) =>
    position && i % every === 0 ? [dot(position, 4, { colour: '#ffffff', width: 1.5, fill: '#16211b' })] : [],
  );
}

export const surveyMarks = (plan: Plan, state: State): Feature[] => [
  ...unheardMarks(plan, state),
  ...heardMarks(plan, state),
];

function heardMarks(plan: Plan, state: State): Feature[] {
  const coloured = surveyColours(plan, state);
  if (!coloured) return [];
  const {
    points,
    legend: {
      range: [low, high],
      ramp,
    },
  } = coloured;
  const every = Math.ceil(points.length / MAX_DOTS);
  return points.flatMap(({ position, db }, i) =>
    position && i % every === 0
      ? [
          dot(position, 4.5, {
            colour: '#16211b',
            width: 0.8,
            fill: hexColour(rampColour((db - low) / (high - low), ramp)),
          }),
        ]
      : [],
  );
}
