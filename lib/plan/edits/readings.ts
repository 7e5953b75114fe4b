// Single readings: those that are taken in the field, and changes to any.
import { msg, type Language, type Message } from '../../text/message';
import { numberText } from '../../text/units';
import { createLocalCorrection, placeKey, type RadioOffset } from '../learned';
import { servingTransmitters, type Plan } from '../plan';
import { surveysOf, type LevelUnit, type LoggedLink, type Survey, type SurveySpot } from '../survey';
import { withNewSurveys, withSurveyChanged } from './surveys';

export type Entry = (SurveySpot | LoggedLink) & { levelDb?: number };

export const entriesOf = ({ links, readings, unheard = [] }: Survey): readonly Entry[] =>
  links ?? [...readings, ...unheard];

/** The survey that a further reading of a transmitter joins: its latest by position. */
export const openSurveyOf = (plan: Plan, id: string | undefined): Survey | undefined =>
  surveysOf(plan).findLast(
    ({ links, readings, transmitter = servingTransmitters(plan).at(0)?.id }) =>
      !links && transmitter === id && readings.every(({ position }) => position),
  );

/** Adds a level in the unit of the transmitter's survey, or starts one of this name in dBm. Repeats stay apart, so that each can be put right. */
export function withReading(
  plan: Plan,
  transmitter: string | undefined,
  spot: SurveySpot,
  level: number | 'unheard',
  name: string,
): Plan {
  const survey = openSurveyOf(plan, transmitter);
  const { readings = [], unheard = [] } = survey ?? {};
  const added =
    level === 'unheard'
      ? { readings, unheard: [...unheard, spot] }
      : { readings: [...readings, { ...spot, levelDb: level }] };
  return survey
    ? withSurveyChanged(plan, survey, added)
    : withNewSurveys(plan, [{ name, unit: 'dBm', transmitter, ...added }]);
}

/** Changes each entry of a survey, or removes it if `change` gives nothing. A survey that is left empty goes too. */
export function withEntriesChanged(
  plan: Plan,
  survey: Survey,
  change: (entry: Entry, index: number) => Entry | undefined,
): Plan {
  const entries = entriesOf(survey).flatMap((entry, i) => change(entry, i) ?? []);
  if (!entries.length) return withSurveyChanged(plan, survey, undefined);
  if (survey.links) return withSurveyChanged(plan, survey, { links: entries as LoggedLink[] });
  return withSurveyChanged(plan, survey, {
    readings: entries.flatMap(({ levelDb, ...spot }) => (levelDb === undefined ? [] : { ...spot, levelDb })),
    unheard: entries.filter(({ levelDb }) => levelDb === undefined),
  });
}

/** Whether all that was measured of a radio is in logs, so that it can be told from the rest. */
export const canForget = (plan: Plan, { id, receiver }: RadioOffset): boolean =>
  receiver || !openSurveyOf(plan, id);

/** For a radio that has been mended: the plan without its offset and its logged links. */
export function withRadioForgotten(plan: Plan, radio: RadioOffset): Plan {
  const { calibration } = plan;
  if (!calibration) return plan;
  const names = [radio.id, plan.transmitters.find(({ id }) => id === radio.id)?.station];
  const isOwn = (entry: Entry) => 'from' in entry && (names.includes(entry.from) || names.includes(entry.to));
  const { local } = calibration;
  const links = local?.links.filter(({ ends }) =>
    ends.every(({ position }) => placeKey(position) !== placeKey(radio.position)),
  );
  return {
    ...surveysOf(plan)
      .filter((survey) => survey.links?.some(isOwn))
      .reduce(
        (edited, survey) => withEntriesChanged(edited, survey, (entry) => (isOwn(entry) ? undefined : entry)),
        plan,
      ),
    calibration: {
      ...calibration,
      radios: calibration.radios?.filter((each) => each !== radio),
      local: local && createLocalCorrection({ fields: local.fields, links: links! }),
    },
  };
}

/** A doubt about a typed level, with what may have been meant. */
export interface LevelDoubt {
  question: Message;
  meantDb?: number;
}

/** No receiver reports such levels, and no LoRa radio such SNRs. */
const [STRONGEST_DBM, WEAKEST_DBM, MOST_SNR_DB] = [0, -160, 32];
/** A level so far from what was expected is more likely a slip than a finding. */
const SURPRISE_DB = 40;

/** `expectedDbm` is the prediction at the spot, if there is one. */
export function doubtLevel(
  levelDb: number,
  unit: LevelUnit,
  language: Language,
  expectedDbm?: number,
): LevelDoubt | undefined {
  const values = { level: numberText(levelDb, language) };
  if (unit === 'snr')
    return Math.abs(levelDb) > MOST_SNR_DB
      ? { question: msg('No LoRa radio reports an SNR of {level} dB. Is that right?', values) }
      : undefined;
  if (unit !== 'dBm') return undefined;
  if (levelDb > STRONGEST_DBM)
    return {
      question: msg(
        'A received level is negative, and {level} dBm is not. Is the minus sign missing?',
        values,
      ),
      meantDb: -levelDb,
    };
  if (levelDb === STRONGEST_DBM || levelDb < WEAKEST_DBM)
    return { question: msg('No receiver reports {level} dBm. Is that right?', values) };
  return expectedDbm !== undefined && Math.abs(levelDb - expectedDbm) > SURPRISE_DB
    ? {
        question: msg('{level} dBm is far from the {expected} dBm expected here. Is that right?', {
          ...values,
          expected: numberText(expectedDbm, language, 0),
        }),
      }
    : undefined;
}
