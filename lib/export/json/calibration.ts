// What a calibration found as JSON, for the command line and the library alike.
import type { CalibrationResult } from '../../calibration/types';
import { calibrationJson } from '../../plan/file/survey-schema';

export function fitJson(result: CalibrationResult) {
  const { calibration, unheard, before, heldOut, far, squareM, links, ranking } = result;
  return {
    points: calibration.points,
    unheard,
    rmseBeforeDb: before.rmseDb,
    rmseHeldOutDb: heldOut.rmseDb,
    biasBeforeDb: before.biasDb,
    biasHeldOutDb: heldOut.biasDb,
    rmseLogDistanceDb: result.logDistanceDb,
    local: Boolean(far),
    ...(far && { squareM, rmseFarDb: far.rmseDb }),
    worse: result.worse,
    outliers: result.strays,
    ...(calibration.radios && {
      suspects: calibration.radios.flatMap(({ id, suspect }) => (suspect ? id : [])),
    }),
    ...(links.length > 0 && { links }),
    calibration: calibrationJson(calibration),
    ranking,
  };
}
