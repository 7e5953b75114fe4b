import { correctionOf } from '../land/features';
import { comparableModels, mainForest } from '../land/forest-facts';
import type { Land } from '../land/land';
import type { ResolvedPlan } from '../land/resolve';
import type { ModelId } from '../plan/models';
import type { Calibration } from '../plan/plan';
import { correctionDb } from '../propagation/correction';
import { msg, type Message } from '../text/message';
import { round } from '../text/numbers';
import { basisOf } from './basis';
import { assumptions, expectation, type Expected } from './expected';
import { createDesign, type Design } from './fitting/design';
import { fitCorrection } from './fitting/fit';
import { findFloor } from './fitting/floor';
import { mean } from './fitting/least-squares';
import { expectedIfHeard, measureErrors, plainErrors } from './fitting/noise';
import { presentRig, recordedRig } from './rig';
import { distanceSpan, isHeard, placeReadings, requireSpread, requireSurvey } from './spots';
import type { CalibrationResult } from './types';

export interface CalibrateOptions {
  /** Rises to 1. */
  onProgress?: (fraction: number) => void;
  /** True unless given. False is quicker, and ranks the plan's model alone. */
  rank?: boolean;
  /** In place of the plan's. */
  model?: ModelId;
  /** Takes the radios as they were for the plan's last calibration, where that is known. */
  refit?: boolean;
}

const SPOTS_PER_REPORT = 100;

function describeTerms(land: Land, calibration: Calibration): Message[] {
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
            value: Number(
              mainForest(land.with({ calibration: correctionOf(calibration) })).dbPerM.toPrecision(2),
            ),
          }),
        ]),
    ...(dbPerDecade ? [msg('{value} dB per decade', { value: round(dbPerDecade, 1) })] : []),
    ...(dbPerM ? [msg('{value} dB per metre', { value: Number(dbPerM.toPrecision(2)) })] : []),
  ];
}

/** One model on the survey. */
function judge(model: ModelId, design: Design, expected: Expected[], relative: boolean, floorDb?: number) {
  const { spots } = design;
  const { correction, forestScale, treesDb, heldOutDb, offsetOnlyDb } = fitCorrection(design, floorDb);
  const outcomesOf = (levelsDb: number[]) =>
    spots.map(({ measuredDb }, i) => ({ measuredDb, meanDb: levelsDb[i] }));
  const [heldOut, offsetOnly] = [heldOutDb, offsetOnlyDb].map((levelsDb) =>
    expectedIfHeard(outcomesOf(levelsDb), floorDb),
  );
  const shiftDb = relative
    ? mean(spots.flatMap((spot, i) => (isHeard(spot) ? spot.measuredDb - expected[i].levelDb : [])))
    : 0;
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
  const hillsToDb = expected.reduce((most, { hillsDb = 0 }) => Math.max(most, hillsDb), 0);
  return {
    model,
    correction: {
      ...correction,
      offsetDb: 0 - anchorDb,
      ...(forestScale && { forestScale, forestToDb: treesDb.reduce((most, db) => Math.max(most, db)) }),
      ...(hillsToDb > 0 && { hillsToDb }),
    },
    points: spots
      .map(({ position, distanceM, measuredDb }, i) => ({
        ...(position && { position }),
        distanceM,
        measuredDb,
        beforeDb: beforeDb[i],
        heldOutDb: heldOut[i].meanDb,
      }))
      .filter((_, i) => isHeard(spots[i])),
    before: plainErrors(outcomesOf(beforeDb).filter(isHeard)),
    heldOut: plainErrors(heldOut.filter(isHeard)),
    heldOutOutcomes: outcomesOf(heldOutDb),
    offsetOnly: plainErrors(offsetOnly.filter(isHeard)),
  };
}

/**
 * Fits a correction of the plan's model to its survey, whatever calibration it already has. See docs/reference/calibration.md.
 * @throws InputError if there is no survey, or it has too few points, has one distance, or lies far from its transmitter.
 */
export function calibrate(resolved: ResolvedPlan, options: CalibrateOptions = {}): CalibrationResult {
  const { onProgress, rank = true, refit } = options;
  const survey = requireSurvey(resolved.plan);
  const basis = refit && resolved.plan.calibration?.basis;
  const radios = basis ? recordedRig(resolved, basis) : presentRig(resolved, survey);
  const settings = radios.land.conditions.model;
  const land = radios.land.with({
    model: { ...settings, id: options.model ?? settings.id },
    calibration: undefined,
  });
  const rig = { ...radios, land };
  const warnings: Message[] = [];
  const all = placeReadings(survey, rig.transmitter, resolved.grid.radiusM, warnings);
  const models = rank ? comparableModels(land) : [land.conditions.model.id];
  const expected = models.map((id, m) => {
    const expect = expectation({ ...rig, land: land.comparedBy(id) }, survey, distanceSpan(all).toM);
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
    requireSpread(spots.filter(isHeard), lacking);
    warnings.push(lacking);
  }
  const relative = survey.unit !== 'dBm';
  const kept = expected.map((levels) => levels.filter(known));
  const designs = kept.map((levels) => createDesign(spots, levels));
  const floor = findFloor(designs[0], survey, rig.receiver.sensitivityDbm);
  warnings.push(...assumptions(land, survey, spots));
  if (relative)
    warnings.push(
      msg(
        'The levels are relative. The calibration corrects how the signal changes from place to place, and leaves its mean level as the model has it.',
      ),
    );

  const judged = models.map((id, m) => judge(id, designs[m], kept[m], relative, floor?.levelDb));
  const [{ model, correction, points, before, heldOut, heldOutOutcomes }] = judged;
  const spreadDb = measureErrors(heldOutOutcomes, floor?.levelDb).rmseDb;
  if (floor)
    warnings.push(
      msg('{note} Counting those, the held-out error is {error} dB, and the plan uses that.', {
        note: floor.note,
        error: round(spreadDb, 1),
      }),
    );
  onProgress?.(1);
  const fitted = {
    name: survey.name,
    model,
    frequencyMHz: land.conditions.radio.frequencyMHz,
    ...correction,
    spreadDb,
    points: spots.length,
    ...(relative && { relative }),
    ...(floor && { floorDb: floor.levelDb }),
  };
  const calibration = { ...fitted, basis: basisOf(rig, survey, fitted) };
  return {
    calibration,
    terms: describeTerms(land, calibration),
    points,
    unheard: spots.length - points.length,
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
