import { rangeProblem, RANGES } from '../../../plan/limits';
import { InputError, msg, refuse, refuseEmptyFile, type Message } from '../../../text/message';
import { aroundCircle, buildCut, mirroredCut, numbersIn, samplesIn, valueAt, wrapDegrees } from '../cuts';
import type { Line } from '../lines';
import type { PatternParts } from '../parts';

const fieldDb = (field: number) => 20 * Math.log10(field);

/** SPLAT! ignores what follows a semicolon. A spreadsheet puts one between numbers, so those stay. */
export const withoutComments = (lines: Line[]): Line[] =>
  lines
    .map(({ number, text }) => ({
      number,
      text: text.replace(/^;.*|;(?!\s*[-+−]?[\d.,]+(e[-+]?\d+)?\s*(;|$)).*/i, '').trim(),
    }))
    .filter(({ text }) => text);

function fieldsIn(lines: Line[], minDeg: number, maxDeg: number) {
  const samples = samplesIn(lines, minDeg, maxDeg);
  const wrong = samples.find(([, field]) => field < 0 || field > 1.01);
  if (wrong)
    refuse('The value at {angle}° is {value}, but must be a relative field from 0 to 1, not dB.', {
      angle: wrong[0],
      value: wrong[1],
    });
  return samples;
}

/** SPLAT! .az: a rotation, then azimuths and fields. */
export function readAzimuths([first = refuseEmptyFile(), ...rows]: Line[]): PatternParts {
  const [rotationDeg] = numbersIn(first, 1);
  const field = aroundCircle(fieldsIn(rows, 0, 360));
  return {
    bearingDeg: wrapDegrees(rotationDeg),
    horizontalDb: buildCut((degrees) => fieldDb(field(degrees))),
  };
}

/** SPLAT! .el: a tilt and its bearing, then angles below the horizon and fields. */
export function readElevations(
  [first = refuseEmptyFile(), ...rows]: Line[],
  warnings: Message[],
): PatternParts {
  const [tiltDeg, towardsDeg] = numbersIn(first, 2);
  const problem = rangeProblem(msg('The tilt on the first line'), tiltDeg, RANGES.tiltDeg);
  if (problem) throw new InputError(problem);
  const samples = fieldsIn(rows, -90, 90);
  if (!samples.length || samples[0][0] > 0 || samples[samples.length - 1][0] < 80)
    refuse(
      'Its angles must run from the horizon or above it to 90° below. It may be cut short; use a whole copy.',
    );
  if (samples[0][0] > -90)
    warnings.push(
      msg('The pattern ends {angle}° above the horizon. Steeper rays take its last value.', {
        angle: Math.abs(samples[0][0]),
      }),
    );
  return {
    tiltDeg,
    bearingDeg: tiltDeg ? wrapDegrees(towardsDeg) : undefined,
    verticalDb: mirroredCut((downDeg) => fieldDb(valueAt(samples, downDeg))),
  };
}

/** An antenna tilts along its bearing, so that follows the tilt and the horizontal cut is turned to suit. */
export function joinSplat(
  azimuths: PatternParts,
  elevations: PatternParts,
  warnings: Message[],
): PatternParts {
  const { horizontalDb = [], bearingDeg: rotationDeg = 0 } = azimuths;
  const bearingDeg = elevations.bearingDeg ?? rotationDeg;
  const level = aroundCircle(horizontalDb.map((levelDb, degrees) => [degrees, levelDb]));
  if (bearingDeg !== rotationDeg)
    warnings.push(
      msg('The bearing is that of the tilt, {bearing}°. The pattern still faces {rotation}°.', {
        bearing: bearingDeg,
        rotation: rotationDeg,
      }),
    );
  return {
    ...elevations,
    bearingDeg,
    horizontalDb: buildCut((degrees) => level(degrees + bearingDeg - rotationDeg)),
  };
}
