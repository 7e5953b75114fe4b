import { Frame } from '../geo/frame';
import { activeCalibration, type Plan } from '../plan/plan';
import { msg, refuse, type Message } from '../text/message';
import { fitLine, mean } from './fitting/least-squares';
import { requireSurveys } from './measured/gather';
import { averageRepeats, spotOf } from './measured/repeats';
import { surveyedTransmitter } from './measured/rig';
import type { ThesisFit } from './types';

interface RunReading {
  distanceM: number;
  levelDb: number;
}

/** One reference and two unknowns take three; a fourth leaves an error to report. */
const MIN_DISTANCES = 4;

/**
 * Fits P₁ − Pⱼ = A·log(dⱼ − d₁) + B to the readings behind one tree, the nearest being the first
 * (Soares 2014, appendix D). `points` counts the distances; `rmseDb` is in sample, over all but the first.
 */
export function thesisFit(readings: readonly RunReading[]): ThesisFit {
  if (readings.some(({ distanceM, levelDb }) => !(distanceM > 0) || !Number.isFinite(distanceM + levelDb)))
    refuse('Every reading needs a level and a distance above 0 m. Remove those without.');
  const run = averageRepeats(
    readings.map(({ distanceM, levelDb }) => ({ distanceM, levelDb })),
    spotOf,
  ).sort((one, other) => one.distanceM - other.distanceM);
  if (run.length < MIN_DISTANCES)
    refuse(
      "The thesis's fit needs readings at {fewest} or more distances behind the tree, and has {count}. Measure at more distances.",
      { fewest: MIN_DISTANCES, count: run.length },
    );
  const [first, ...rest] = run;
  const xs = rest.map(({ distanceM }) => Math.log10(distanceM - first.distanceM));
  const ys = rest.map(({ levelDb }) => first.levelDb - levelDb);
  const { slope: a, at } = fitLine(xs, ys);
  const b = at(0);
  const rmseDb = Math.sqrt(mean(xs.map((x, i) => (ys[i] - a * x - b) ** 2)));
  return { a, b, exponent: a / 10, points: run.length, rmseDb, measuredToM: run[run.length - 1].distanceM };
}

/** One of a plan's surveys by distance from its transmitter, nearest first: the part beyond the tree, if it names one. */
export function runBehindTree(plan: Plan, survey = requireSurveys(plan)[0]): RunReading[] {
  const { readings, treeAtM = 0 } = survey;
  let frame: Frame | undefined;
  const run = readings
    .map(({ position, distanceM = 0, levelDb }) => ({
      distanceM: position
        ? Math.hypot(
            ...(frame ??= new Frame(surveyedTransmitter(plan, survey).position)).toLocal(...position),
          )
        : distanceM,
      levelDb,
    }))
    .filter(({ distanceM }) => distanceM > treeAtM);
  if (treeAtM && !run.length)
    refuse('No reading lies beyond the tree at {treeAtM} m. Check its distance from the transmitter.', {
      treeAtM,
    });
  return run.sort((one, other) => one.distanceM - other.distanceM);
}

/** The plan with a fit saved as its preset `name` and in use, and what that displaces. */
export function withThesisFit(
  plan: Plan,
  name: string,
  { a, b, measuredToM }: ThesisFit,
): { plan: Plan; notes: Message[] } {
  const others = plan.presets.filter((preset) => preset.name !== name);
  const model = { ...plan.model, id: 'soares' as const, ownPreset: name, coefficients: undefined };
  const stale = activeCalibration({ ...plan, model });
  const notes: Message[] = [];
  if (others.length < plan.presets.length) notes.push(msg('The preset "{name}" is replaced.', { name }));
  if (stale)
    notes.push(
      msg('The calibration "{name}" is removed: it corrected other coefficients.', { name: stale.name }),
    );
  return {
    plan: {
      ...plan,
      model,
      presets: [...others, { name, ...plan.radio, a, b, k: 1, measuredToM }],
      calibration: stale ? undefined : plan.calibration,
    },
    notes,
  };
}
