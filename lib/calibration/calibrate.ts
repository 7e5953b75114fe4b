import { correctionOf } from '../land/features';
import { mainForest } from '../land/forest-facts';
import type { Land } from '../land/land';
import type { ResolvedPlan } from '../land/resolve';
import { createLocalCorrection } from '../plan/learned';
import type { ModelId } from '../plan/models';
import type { Calibration } from '../plan/plan';
import { correctionDb, gainShare } from '../propagation/correction';
import { metres, msg, type Message } from '../text/message';
import { round } from '../text/numbers';
import { basisOf } from './basis';
import { describeStrays, missingLinksNote } from './findings';
import { blocksOf } from './fitting/blocks';
import type { Design } from './fitting/design';
import type { Fit } from './fitting/fit';
import type { Floor } from './fitting/floor';
import { fitAll } from './fitting/held-out';
import { mean } from './fitting/least-squares';
import { plainErrors } from './fitting/noise';
import { FOREST_SCALES } from './forest-scales';
import { fitFields } from './local/fields';
import { withProbes } from './local/probes';
import { findWeakLinks } from './local/weak-links';
import { aboutSurvey, gatherMeasurements, requireSurveys, type Source } from './measured/gather';
import { isHeard } from './measured/spots';
import { prepareDesigns } from './prepare';
import { describeRadios } from './radio-offsets';
import { heardIn, holdOut, logDistanceRmseDb, score, uncalibrated } from './scoring';
import type { CalibrationResult } from './types';
import { describeTerms, worseNote } from './wording';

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

/** Of the progress, the shares of tracing the paths and of fitting every model. */
const [TRACING, FITTING] = [0.5, 0.4];
const MAX_NAMES = 3;
/** A few readings at take-off do not make a flight a walk. */
const LOWEST_SHARE = 0.1;

const RELATIVE_WARNING = msg(
  'The levels are relative. The calibration corrects how the signal changes from place to place, and leaves its mean level as the model has it.',
);

/** The terms of a fit as a calibration holds them. Relative levels leave the model's mean level as it is. */
function correctionFrom(design: Design, { solution: { weights, scale } }: Fit) {
  const { spots, expected, relative, scaled } = design;
  const members = design.used.filter((i) => spots[i].entry && (relative || !spots[i].relative));
  const correction = design.correctionOf(weights);
  const treesDb = (i: number) => design.treesDbAt(i, scale);
  const addedDb = (i: number) =>
    correctionDb({ ...correction, offsetDb: 0 }, spots[i].distanceM, treesDb(i)) +
    treesDb(i) -
    expected[i].treesDb;
  const mostDb = (dbOf: (i: number) => number) => members.reduce((most, i) => Math.max(most, dbOf(i)), 0);
  const hillsToDb = mostDb((i) => expected[i].hillsDb ?? 0);
  return {
    ...correction,
    ...(relative && { offsetDb: 0 - mean(members.map(addedDb)) }),
    ...(scaled && { forestScale: FOREST_SCALES[scale], forestToDb: mostDb(treesDb) }),
    ...(hillsToDb > 0 && { hillsToDb }),
  };
}

/** The heights of the readings, if nearly all were taken well above the plan's receiver. */
function findAloft({ spots, used }: Design, receiverM: number): Calibration['aloft'] {
  const measured = used.map((i) => spots[i]).filter(({ entry }) => entry);
  if (!measured.some(({ entry }) => 'heightM' in entry!)) return undefined;
  const listenerM = Float64Array.from(measured, ({ to }) => to.heightM).sort()[
    Math.floor(LOWEST_SHARE * measured.length)
  ];
  const aloft = {
    mastM: measured.reduce((least, { from }) => Math.min(least, from.heightM), Infinity),
    listenerM,
  };
  return gainShare(aloft, aloft.mastM, receiverM) < 1 ? aloft : undefined;
}

function floorNotes(sources: Source[], floors: (Floor | undefined)[], spreadDb: number): Message[] {
  const notes = floors.flatMap((floor, i) =>
    floor?.note ? aboutSurvey(sources, sources[i].survey, floor.note) : [],
  );
  return notes.map((note, i) =>
    i < notes.length - 1
      ? note
      : msg('{note} Counting those, the held-out error is {error} dB, and the plan uses that.', {
          note,
          error: round(spreadDb, 1),
        }),
  );
}

function nameOf(sources: Source[]): string {
  const names = sources.map(({ survey }) => survey.name);
  return names.length > MAX_NAMES ? `${names[0]} + ${names.length - 1}` : names.join(' + ');
}

const forestOf = (land: Land, calibration: Calibration) =>
  mainForest(land.with({ calibration: correctionOf(calibration) }));

/**
 * Fits a correction of the plan's model to all its surveys, whatever calibration it already has. See docs/reference/calibration.md.
 * @throws InputError if there is no survey, or they have too few points, have one distance, or lie far from their transmitters.
 */
export function calibrate(resolved: ResolvedPlan, options: CalibrateOptions = {}): CalibrationResult {
  const { onProgress = () => {}, rank = true, refit } = options;
  const { plan } = resolved;
  const warnings: Message[] = [];
  const measured = gatherMeasurements(resolved, requireSurveys(plan), {
    asFor: refit ? plan.calibration : undefined,
    toFit: true,
    warnings,
  });
  const { sources } = measured;
  const settings = measured.land.conditions.model;
  const land = measured.land.with({ model: { ...settings, id: options.model ?? settings.id } });
  const { designs, floors, strays } = prepareDesigns(land, measured, {
    rank,
    warnings,
    onProgress: (share) => onProgress(TRACING * share),
  });
  const { spots, relative, used } = designs[0].design;
  const blocks = blocksOf(spots);

  const judged = designs.map(({ model, design }, m) => {
    onProgress(TRACING + (FITTING * m) / designs.length);
    const [before, { heldOut, offsetOnly }] = [uncalibrated(design), holdOut(design, blocks)];
    const beforeErrors = plainErrors(heardIn(design).map((i) => before[i]));
    return {
      model,
      design,
      before,
      beforeErrors,
      heldOut,
      far: score(design, heldOut),
      offsetOnly: score(design, offsetOnly).errors,
    };
  });
  onProgress(TRACING + FITTING);
  const [{ model, design, before, beforeErrors, heldOut: farOutcomes, far }] = judged;
  const fit = fitAll(design, blocks);
  const outcomes = design.outcomesOf([...spots.keys()], fit);
  const local = fitFields(design, fit);
  const near = local ? score(design, local.heldOut) : far;
  const radios = describeRadios(design, fit, outcomes);
  const points = used.filter((i) => spots[i].entry).length;
  const aloft = findAloft(design, plan.receiver.heightM);
  const common: Calibration = {
    name: nameOf(sources),
    model,
    frequencyMHz: land.conditions.radio.frequencyMHz,
    ...correctionFrom(design, fit),
    spreadDb: far.spreadDb,
    points,
    ...(relative && { relative }),
    ...(floors.length === 1 && floors[0] && { floorDb: floors[0].levelDb }),
    ...(aloft && { aloft }),
    ...radios.learned,
  };
  const fields = local?.fields.map((field) => withProbes(land, common, field)) ?? [];
  const weak = findWeakLinks(spots, outcomes, new Set(strays.keys()), far.spreadDb);
  const calibration = {
    ...common,
    ...(fields.length + weak.length > 0 && { local: createLocalCorrection({ fields, links: weak }) }),
    basis: basisOf(
      plan,
      land,
      measured,
      floors.map((floor) => floor?.levelDb),
      common,
    ),
  };
  const outliers = describeStrays(sources, spots, strays);
  const worse = worseNote(beforeErrors.rmseDb, near.errors.rmseDb);
  onProgress(1);
  return {
    calibration,
    terms: describeTerms(calibration, forestOf(land, common).dbPerM),
    points: spots.flatMap((spot, i) => {
      const { position, distanceM, measuredDb, link } = spot;
      const levels = { distanceM, measuredDb, beforeDb: before[i].meanDb, heldOutDb: near.levelsDb[i] };
      return isHeard(spot)
        ? { ...(position && !link && { position }), ...levels, ...(strays.has(i) && { stray: true }) }
        : [];
    }),
    links: spots.flatMap(({ link, entry, distanceM, measuredDb }, i) =>
      link && entry
        ? {
            from: link.from,
            to: link.to,
            distanceM,
            measuredDb,
            beforeDb: before[i].meanDb,
            heldOutDb: farOutcomes[i].meanDb,
            fittedDb: outcomes[i].meanDb,
          }
        : [],
    ),
    unheard: points - heardIn(design).length,
    strays: outliers.strays,
    before: beforeErrors,
    heldOut: near.errors,
    ...(local && { far: far.errors, squareM: local.sideM }),
    logDistanceDb: logDistanceRmseDb(design, local?.blocks ?? blocks),
    worse: Boolean(worse),
    ranking: judged
      .map((one) => ({
        model: one.model,
        beforeDb: one.beforeErrors.rmseDb,
        offsetOnlyDb: one.offsetOnly.rmseDb,
        heldOutDb: one.far.errors.rmseDb,
      }))
      .sort((a, b) => a.heldOutDb - b.heldOutDb),
    warnings: [
      ...(worse ? [worse] : []),
      ...radios.notes,
      ...outliers.notes,
      ...warnings,
      ...missingLinksNote(spots, outcomes, far.spreadDb),
      ...(relative ? [RELATIVE_WARNING] : []),
      ...(aloft
        ? [
            msg(
              'The readings were taken {height} up or more, well above the plan’s receiver. Lower down only a loss that they show counts, and the range stays as wide as it was.',
              { height: metres(aloft.listenerM) },
            ),
          ]
        : []),
      ...floorNotes(sources, floors, far.spreadDb),
    ],
  };
}
