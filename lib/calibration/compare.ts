// Measured levels beside what a plan now predicts for them.
import type { Position } from '../geo/frame';
import type { ResolvedPlan } from '../land/resolve';
import { groupBy } from '../lists/group';
import { entriesOf } from '../plan/edits/readings';
import { offsetFinder } from '../plan/learned';
import type { Calibration } from '../plan/plan';
import { surveysOf } from '../plan/survey';
import { InputError } from '../text/message';
import { expectAll } from './expected';
import { mean } from './fitting/least-squares';
import { errorOf, findStrays } from './fitting/strays';
import { gatherMeasurements, type Measurements } from './measured/gather';
import type { LoggedRadio } from './measured/logged-radios';
import { isHeard, type Spot } from './measured/spots';

/** Gives what the radios of a spot were found to lose. */
function radioLossFinder({ radios, receiverDb = 0 }: Partial<Calibration> = {}): (spot: Spot) => number {
  const [ofTransmitters, ofReceivers] = [offsetFinder(radios), offsetFinder(radios, true)];
  const lossDb = (radio: LoggedRadio) =>
    radio.receiver ? (ofReceivers(radio) ?? receiverDb) : (ofTransmitters(radio) ?? 0);
  return ({ link, from, to }) => lossDb(from) + (link ? lossDb(to as LoggedRadio) : receiverDb);
}

/**
 * For each survey, the spots that can be predicted, with their levels but for the local correction, and the strays among
 * them. The unknown level of a relative survey is found again from what was heard.
 */
export function predictSpots(
  { land, sources, spots: all }: Measurements,
  calibration: Calibration | undefined,
  strictness?: number,
) {
  const radioDb = radioLossFinder(calibration);
  const levelsDb = expectAll(land, all, {
    calibration: calibration ?? 'none',
    treeAtM: ({ survey }) => sources[survey].survey.treeAtM,
  }).map(({ levelDb }, i) => levelDb - radioDb(all[i]));
  const known = [...all.keys()].filter((i) => Number.isFinite(levelsDb[i]));
  return [...groupBy(known, (i) => all[i].survey)].map(([survey, members]) => {
    const [source, spots] = [sources[survey], members.map((i) => all[i])];
    const errorsDb = members.map((i) => errorOf({ ...all[i], meanDb: levelsDb[i] }));
    const strays = findStrays(spots, errorsDb, strictness);
    const heard = members.filter((i, k) => isHeard(all[i]) && !strays.has(k));
    const shiftDb = source.relative ? mean(heard.map((i) => all[i].measuredDb - levelsDb[i])) : 0;
    return { source, spots, strays, meansDb: members.map((i) => levelsDb[i] + shiftDb) };
  });
}

/** For the entries of one survey, in their order. */
export interface SurveyComparison {
  bulkId: string;
  /** In the survey's own unit. NaN where there is no prediction. */
  predictedDb: Float32Array;
  /** Measured less predicted. A level at its radio's ceiling, or silence, counts only as far as the prediction goes against it. */
  errorsDb: Float32Array;
  distancesM: Float32Array;
  strays: number[];
  /** Of a log's links, where their radios stood. */
  ends: ([Position, Position] | undefined)[];
}

/** With the radios as they were for the plan's calibration, if it has one. Nothing if the surveys cannot be placed. */
export function compareMeasured(resolved: ResolvedPlan): SurveyComparison[] {
  const { plan, calibration } = resolved;
  try {
    const measured = gatherMeasurements(resolved, surveysOf(plan), { asFor: calibration });
    const land = measured.land.with({ calibration: resolved.land.conditions.calibration });
    function localDb({ from, to, position }: Spot): number {
      const paths = position && land.localFrom(from, to.heightM);
      if (!paths) return 0;
      const [start, end] = [from.position, position].map((each) => land.frame.toLocal(...each));
      return paths.lossDb(end[0] - start[0], end[1] - start[1]);
    }
    return predictSpots(measured, calibration).map(({ source: { survey, ends }, spots, strays, meansDb }) => {
      const entries = entriesOf(survey);
      const places = new Map(entries.map((entry, i) => [entry, i]));
      const [predictedDb, errorsDb, distancesM] = [0, 1, 2].map(() =>
        new Float32Array(entries.length).fill(NaN),
      );
      const found: SurveyComparison = {
        bulkId: survey.bulkId,
        predictedDb,
        errorsDb,
        distancesM,
        strays: [],
        ends: [],
      };
      spots.forEach((spot, k) => {
        const [i, meanDb] = [places.get(spot.entry!)!, meansDb[k] - localDb(spot)];
        predictedDb[i] = meanDb - (spot.noiseDbm ?? 0);
        errorsDb[i] = errorOf({ ...spot, meanDb, floorDb: spot.relative ? NaN : spot.to.sensitivityDbm });
        distancesM[i] = spot.distanceM;
        if (strays.has(k)) found.strays.push(i);
        if (!ends) found.ends[i] = [spot.from.position, spot.position!];
      });
      return found;
    });
  } catch (error) {
    if (error instanceof InputError) return [];
    throw error;
  }
}
