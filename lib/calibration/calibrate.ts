import { asComparedBy, comparableModels } from '../plan/forest';
import type { Calibration, Plan } from '../plan/plan';
import { correctionDb } from '../propagation/correction';
import { mainForest } from '../propagation/cover/rates';
import type { ModelId } from '../propagation/models';
import { msg, type Message } from '../text/message';
import { round } from '../text/numbers';
import { assumptions, expectation, type Expected } from './expected';
import { fitCorrection, mean } from './fit';
import {
  distanceSpan,
  floorWarnings,
  placeReadings,
  requireSpread,
  requireSurvey,
  surveyedTransmitter,
  type Spot,
} from './spots';
import type { CalibrationResult, Errors } from './types';

export interface CalibrateOptions {
  /** Rises to 1. */
  onProgress?: (fraction: number) => void;
  /** True unless given. False is quicker, and ranks the plan's model alone. */
  rank?: boolean;
}

const SPOTS_PER_REPORT = 100;

function measureErrors(spots: Spot[], levelsDb: number[]): Errors {
  const errorsDb = spots.map(({ measuredDb }, i) => measuredDb - levelsDb[i]);
  return { biasDb: mean(errorsDb), rmseDb: Math.sqrt(mean(errorsDb.map((db) => db * db))) };
}

function describeTerms(plan: Plan, calibration: Calibration): Message[] {
  const { offsetDb, treeScale, forestScale = 1, dbPerDecade, dbPerM, relative } = calibration;
  return [
    relative
      ? msg('an offset for the unknown level')
      : msg('an offset of {value} dB', { value: round(offsetDb, 1) }),
    ...(treeScale === 1 ? [] : [msg('the loss of the trees × {value}', { value: round(treeScale, 2) })]),
    ...(forestScale === 1
      ? []
      : [
          msg('a loss in forest of {value} dB per metre', {
            value: Number(mainForest({ ...plan, calibration }).dbPerM.toPrecision(2)),
          }),
        ]),
    ...(dbPerDecade ? [msg('{value} dB per decade', { value: round(dbPerDecade, 1) })] : []),
    ...(dbPerM ? [msg('{value} dB per metre', { value: Number(dbPerM.toPrecision(2)) })] : []),
  ];
}

/** One model on the survey. */
function judge(model: ModelId, spots: Spot[], expected: Expected[], relative: boolean) {
  const { correction, forestScale, treesDb, heldOutDb, offsetOnlyDb } = fitCorrection(spots, expected);
  const shiftDb = relative ? mean(spots.map(({ measuredDb }, i) => measuredDb - expected[i].levelDb)) : 0;
  const beforeDb = expected.map(({ levelDb }) => levelDb + shiftDb);
  const anchorDb = relative
    ? mean(
        spots.map(
          ({ distanceM }, i) =>
            correctionDb({ ...correction, offsetDb: 0 }, distanceM, treesDb[i]) +
            treesDb[i] -
            expected[i].treesDb,
        ),
      )
    : -correction.offsetDb;
  return {
    model,
    correction: {
      ...correction,
      offsetDb: 0 - anchorDb,
      ...(forestScale && { forestScale, forestToDb: treesDb.reduce((most, db) => Math.max(most, db)) }),
    },
    points: spots.map(({ position, distanceM, measuredDb }, i) => ({
      ...(position && { position }),
      distanceM,
      measuredDb,
      beforeDb: beforeDb[i],
      heldOutDb: heldOutDb[i],
    })),
    before: measureErrors(spots, beforeDb),
    heldOut: measureErrors(spots, heldOutDb),
    offsetOnly: measureErrors(spots, offsetOnlyDb),
  };
}

/**
 * Fits a correction of the plan's model to its survey, whatever calibration it already has. See docs/calibration.md.
 * @throws InputError if there is no survey, or it has too few points, has one distance, or lies far from its transmitter.
 */
export function calibrate(plan: Plan, { onProgress, rank = true }: CalibrateOptions = {}): CalibrationResult {
  const survey = requireSurvey(plan);
  const transmitter = surveyedTransmitter(plan, survey);
  const warnings: Message[] = [];
  const all = placeReadings(plan, survey, transmitter, warnings);
  const models = rank ? comparableModels(plan) : [plan.model.id];
  const expected = models.map((id, m) => {
    const expect = expectation(asComparedBy(plan, id), survey, transmitter, distanceSpan(all).toM);
    return all.map((spot, i) => {
      if (i % SPOTS_PER_REPORT === 0) onProgress?.((m + i / all.length) / models.length);
      return expect(spot);
    });
  });

  const known = (_: unknown, i: number) => expected.every((levels) => Number.isFinite(levels[i].levelDb));
  const spots = all.filter(known);
  if (spots.length < all.length) {
    const lacking = msg(
      'Points left out because their paths lack elevation: {count}. Add terrain that covers them, or choose flat ground.',
      { count: all.length - spots.length },
    );
    requireSpread(spots, lacking);
    warnings.push(lacking);
  }
  const relative = survey.unit !== 'dBm';
  warnings.push(...floorWarnings(spots), ...assumptions(plan, survey, spots));
  if (relative)
    warnings.push(
      msg(
        'The levels are relative. The calibration corrects how the signal changes from place to place, and leaves its mean level as the model has it.',
      ),
    );

  const judged = models.map((id, m) => judge(id, spots, expected[m].filter(known), relative));
  const [{ model, correction, points, before, heldOut }] = judged;
  onProgress?.(1);
  const calibration = {
    name: survey.name,
    model,
    frequencyMHz: plan.radio.frequencyMHz,
    ...correction,
    spreadDb: heldOut.rmseDb,
    points: spots.length,
    ...(relative && { relative }),
  };
  return {
    calibration,
    terms: describeTerms(plan, calibration),
    points,
    before,
    heldOut,
    ranking: judged
      .map((one) => ({
        model: one.model,
        beforeDb: one.before.rmseDb,
        offsetOnlyDb: one.offsetOnly.rmseDb,
        heldOutDb: one.heldOut.rmseDb,
      }))
      .sort((a, b) => a.heldOutDb - b.heldOutDb),
    warnings,
  };
}
