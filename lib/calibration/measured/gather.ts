import type { Land } from '../../land/land';
import type { ResolvedPlan } from '../../land/resolve';
import { mapExtent } from '../../plan/extent';
import type { Calibration, CalibrationBasis, Plan } from '../../plan/plan';
import { surveysOf, type Survey } from '../../plan/survey';
import { excerpt, InputError, msg, refuse, type Message } from '../../text/message';
import { round } from '../../text/numbers';
import { placeLog, type PlacedLog } from './log';
import { fromRecorded, presentRadios, type LoggedRadio } from './logged-radios';
import { presentEnds, recordedEnds, type Ends } from './rig';
import { countPlaces, isHeard, MIN_SPOTS, requireSpread, type Spot } from './spots';
import { checkTransmitter, spotsOf, usableSpots } from './walk';

/** One survey, with the radios that it was made with. */
export interface Source extends Omit<PlacedLog, 'spots'> {
  survey: Survey;
  /** Only for a walk. */
  ends?: Ends;
}

/** What an offset belongs to: a radio, the one that was carried on the walks, or the unknown level of a survey. */
export type Owner = LoggedRadio | 'carried' | 'survey';

/** All that a plan has measured. */
export interface Measurements {
  /** Uncalibrated, and at the frequency that was measured. */
  land: Land;
  sources: Source[];
  spots: Spot[];
  owners: Owner[];
}

export function requireSurveys(plan: Plan): Survey[] {
  const surveys = surveysOf(plan);
  return surveys.length ? surveys : refuse('The plan has no survey. Import measured levels first.');
}

export const sumOf = ({ readings }: Survey): number =>
  round(
    readings.reduce((sum, { levelDb }) => sum + levelDb, 0),
    3,
  );

/** What a calibration recorded of a survey, if it was fitted to that one. Readings may have been added or changed since. */
export function recordOf({ name, basis, floorDb }: Calibration, survey: Survey) {
  if (basis?.surveys) return basis.surveys.find((each) => each.name === survey.name);
  const same = survey.name === name || (!survey.links && sumOf(survey) === basis?.surveySum);
  return same ? { name, floorDb, transmitter: basis?.transmitter } : undefined;
}

/** Gives each spot the numbers of its offsets. One radio alone has none, since the fit's own offset is that. */
function shareOffsets(spots: Spot[]): Owner[] {
  const owners: Owner[] = [];
  const numbers = new Map<string, number>();
  const numberOf = (key: string, owner: Owner) =>
    numbers.get(key) ?? numbers.set(key, owners.push(owner) - 1).get(key)!;
  const keyOf = ({ id, receiver }: LoggedRadio) => `${receiver ? 'receiver' : 'transmitter'} ${id}`;
  const walked = (spot: Spot) => !spot.link && !spot.relative;
  const radiosOf = (spot: Spot) =>
    spot.link ? [spot.from, spot.to as LoggedRadio] : walked(spot) ? [spot.from] : [];

  // One link cannot tell a radio's loss from its path's.
  const paths = new Map<string, Set<number>>();
  for (const [i, spot] of spots.entries())
    for (const key of radiosOf(spot).map(keyOf)) {
      const known = paths.get(key) ?? paths.set(key, new Set()).get(key)!;
      if (known.size < 2) known.add(spot.link?.pair ?? -1 - i);
    }
  const logged = spots.some(({ link, relative }) => link && !relative);
  const allRelative = spots.every(({ relative }) => relative);
  for (const spot of spots)
    spot.offsets = [
      ...radiosOf(spot).flatMap((radio) =>
        paths.size > 1 && paths.get(keyOf(radio))!.size > 1 ? numberOf(keyOf(radio), radio) : [],
      ),
      ...(logged && walked(spot) ? [numberOf('carried', 'carried')] : []),
      ...(spot.relative && !(allRelative && !spot.survey)
        ? [numberOf(`survey ${spot.survey}`, 'survey')]
        : []),
    ];
  return owners;
}

/** Among several surveys, a message names the one that it is about. */
export const aboutSurvey = (all: unknown[], { name }: Survey, problem: Message): Message =>
  all.length > 1 ? msg('{file}: {problem}', { file: excerpt(name), problem }) : problem;

/** The land as it is now, uncalibrated. With a basis, it has that one's frequency, and does not depend on where the masts now are. */
export const measuredLand = ({ land, grid }: ResolvedPlan, basis?: CalibrationBasis): Land =>
  land.with({
    calibration: undefined,
    ...(basis && { radio: basis.radio, origin: mapExtent([basis.transmitter.position], grid).origin }),
  });

interface GatherOptions {
  /** Takes the radios as they were for this calibration, where it recorded them. */
  asFor?: Calibration;
  /** For a fit: adds the links that logs lack, and refuses what cannot be fitted. */
  toFit?: boolean;
  warnings?: Message[];
}

export function gatherMeasurements(
  resolved: ResolvedPlan,
  surveys: Survey[],
  { asFor, toFit, warnings = [] }: GatherOptions,
): Measurements {
  const { plan, grid } = resolved;
  const basis = asFor?.basis;
  const stood = basis?.logged?.map((radio) => fromRecorded(plan, radio)) ?? [];
  const sources: Source[] = [];
  const spots: Spot[][] = [];

  function place(survey: Survey, notes: Message[]): Source & { spots: Spot[] } {
    if (survey.links) {
      const known = new Set(stood.map(({ id }) => id));
      const radios = [...stood, ...presentRadios(plan).filter(({ id }) => !known.has(id))];
      return {
        survey,
        ...placeLog(plan, survey, radios, notes, { survey: sources.length, withMissing: toFit }),
      };
    }
    // A lone walk that has replaced the one that was fitted is taken to be of the same radios.
    const recorded =
      basis &&
      (recordOf(asFor, survey)?.transmitter ?? (!basis.surveys && surveys.length === 1 && basis.transmitter));
    const ends = recorded
      ? recordedEnds(plan, recorded, basis, survey.transmitter)
      : presentEnds(plan, survey);
    const all = spotsOf(survey, ends, sources.length);
    if (toFit) checkTransmitter(all, grid.radiusM);
    return { survey, ends, relative: survey.unit !== 'dBm', spots: usableSpots(all, notes) };
  }

  for (const survey of surveys) {
    const notes: Message[] = [];
    try {
      const { spots: own, ...source } = place(survey, notes);
      const heard = countPlaces(own.filter(isHeard));
      if (surveys.length === 1 || heard >= (source.relative ? MIN_SPOTS : 1)) {
        sources.push(source);
        spots.push(own);
        for (const spot of own) spot.relative = source.relative;
      } else notes.push(msg('It has too few usable readings, and is left out.'));
    } catch (error) {
      throw error instanceof InputError ? new InputError(aboutSurvey(surveys, survey, error.detail)) : error;
    }
    warnings.push(...notes.map((note) => aboutSurvey(surveys, survey, note)));
  }
  const all = spots.flat();
  if (toFit) requireSpread(all.filter(isHeard), surveys.some(({ links }) => links) ? warnings[0] : undefined);
  return { land: measuredLand(resolved, basis), sources, spots: all, owners: shareOffsets(all) };
}
