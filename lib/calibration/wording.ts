import { distanceM } from '../geo/frame';
import { placeKey, type Mount, type RadioOffset } from '../plan/learned';
import { activeCalibration, type Calibration, type CalibrationBasis, type Plan } from '../plan/plan';
import type { Survey } from '../plan/survey';
import { MODELS } from '../propagation/models';
import { excerpt, joinClauses, metres, msg, type Language, type Message, type Size } from '../text/message';
import { round } from '../text/numbers';
import { lengthText, numberText } from '../text/units';
import { sameContent } from '../threads/bulk';
import { median } from './fitting/least-squares';
import { presentRadios } from './measured/logged-radios';
import { surveyEnds } from './measured/rig';

const perLength = (dbPerM: number): Size => ({ value: dbPerM, unit: 'dB/m' });

const MAX_NAMED = 8;

/** Some names, quoted, with an ellipsis for the rest. */
export function someNames(names: Iterable<string>): string {
  const all = [...names];
  return (
    all
      .slice(0, MAX_NAMED)
      .map((name) => `"${excerpt(name)}"`)
      .join(', ') + (all.length > MAX_NAMED ? ', …' : '')
  );
}

export const suspectNote = ({ id, lossDb }: RadioOffset, all: RadioOffset[]): Message =>
  msg('"{id}" is about {db} dB worse than the other radios. Check its antenna, its cable and its height.', {
    id: excerpt(id),
    db: Math.round(lossDb - median(all.map((each) => each.lossDb))),
  });

export const spotsNote = ({ readings, unheard = [] }: Pick<Survey, 'readings' | 'unheard'>): Message =>
  unheard.length
    ? msg('Spots measured: {count}, and {silent} with nothing heard', {
        count: readings.length,
        silent: unheard.length,
      })
    : msg('Spots measured: {count}', { count: readings.length });

/** The parts of a calibration, in words. `forestDbPerM` is the forest's loss as it has it. */
export function describeTerms(calibration: Calibration, forestDbPerM: number): Message[] {
  const { offsetDb, treeScale, forestScale = 1, dbPerDecade, dbPerM, relative, radios, local } = calibration;
  const terms = [
    relative
      ? msg('an offset for the unknown level')
      : msg('an offset of {value} dB', { value: round(offsetDb, 1) }),
    treeScale !== 1 && msg('the loss of the trees × {value}', { value: round(treeScale, 2) }),
    forestScale !== 1 && msg('a loss in forest of {rate}', { rate: perLength(forestDbPerM) }),
    dbPerDecade && msg('{value} dB per decade', { value: round(dbPerDecade, 1) }),
    dbPerM && { text: '{rate}', values: { rate: perLength(dbPerM) } },
    radios && msg('an offset for each of {count} radios', { count: radios.length }),
    local?.fields.length && msg('a local correction near the readings'),
    local?.links.length && msg('links held down to what was logged: {count}', { count: local.links.length }),
  ];
  return terms.filter((term) => typeof term === 'object');
}

/** A warning, if a calibration's held-out error is greater than that of the model alone. */
export const worseNote = (beforeDb: number, afterDb: number): Message | undefined =>
  round(afterDb, 1) > round(beforeDb, 1)
    ? msg(
        'This calibration makes the error worse: {after} dB held out, against {before} dB without it. Measure at more places, and check the readings and the radios.',
        {
          before: round(beforeDb, 1),
          after: round(afterDb, 1),
        },
      )
    : undefined;

export function calibratedNote({ name, points, spreadDb, local }: Calibration, language: Language): Message {
  const note = msg('Calibrated on "{name}": {points} points, held-out error {error} dB.', {
    name,
    points,
    error: numberText(spreadDb, language, 1),
  });
  if (!local?.fields.length) return note;
  const nearDb = Math.max(...local.fields.map((field) => field.spreadDb ?? NaN));
  return nearDb
    ? msg('{note} The map bends to the readings, and among them the error is {error} dB.', {
        note,
        error: numberText(nearDb, language, 1),
      })
    : msg('{note} The map bends to the readings.', { note });
}

const standsAs = (one: Mount, other: Mount) =>
  placeKey(one.position) === placeKey(other.position) && one.heightM === other.heightM;

/** For a calibration of several radios: those that are no longer as they were measured. */
function changedManyNote(plan: Plan, { surveys = [], logged = [] }: CalibrationBasis): Message | undefined {
  const now = new Map(
    presentRadios(plan)
      .toReversed()
      .map((each) => [each.id, each]),
  );
  const changed = [...surveys.flatMap(({ transmitter }) => transmitter ?? []), ...logged].filter((was) => {
    const radio = now.get(was.id);
    return (
      radio &&
      !(standsAs(radio, was) && radio.gainDbi === was.gainDbi && radio.cableLossDb === was.cableLossDb)
    );
  });
  return changed.length
    ? msg(
        'Moved or changed since they were measured: {names}. What was learned of a place stops when its radio moves. If you have corrected a mistake, calibrate again.',
        {
          names: someNames(new Set(changed.map(({ id }) => id))),
        },
      )
    : undefined;
}

/** A remark, if the plan's radios are not those of the survey. That is how a plan is used, or else a mistake put right. */
export function changedRadiosNote(plan: Plan, language: Language): Message | undefined {
  const { basis, local } = activeCalibration(plan) ?? {};
  if (!basis || !plan.transmitters.length) return undefined;
  if (basis.surveys) return changedManyNote(plan, basis);
  const was = basis.transmitter;
  const awayM = (position: typeof was.position) => distanceM(was.position, position);
  const station =
    plan.transmitters.find(({ id }) => id === was.id) ??
    plan.transmitters.reduce((nearest, next) =>
      awayM(next.position) < awayM(nearest.position) ? next : nearest,
    );
  const { transmitter: now, receiver } = surveyEnds(plan, station);
  const differs = <T>(one: T, other: T, ...keys: (keyof T)[]) =>
    keys.some((key) => !sameContent(one[key], other[key]));
  const changes = [
    awayM(now.position) >= 1 &&
      msg('the transmitter stood {distance} away', { distance: lengthText(awayM(now.position), language) }),
    now.heightM !== was.heightM && msg('the mast was {height} high', { height: metres(was.heightM) }),
    now.powerDbm !== was.powerDbm && msg('the power was {power} dBm', { power: was.powerDbm }),
    (differs<typeof was>(now, was, 'gainDbi', 'cableLossDb', 'antenna') ||
      differs<typeof basis.receiver>(receiver, basis.receiver, 'gainDbi', 'cableLossDb') ||
      differs(plan.radio, basis.radio, 'polarization')) &&
      msg('an antenna or a cable was different'),
    plan.receiver.heightM !== basis.receiver.heightM &&
      msg('the receiver was {height} high', { height: metres(basis.receiver.heightM) }),
    plan.radio.frequencyMHz !== basis.radio.frequencyMHz &&
      msg('the frequency was {frequency} MHz', { frequency: basis.radio.frequencyMHz }),
  ].filter((change) => change !== false);
  const stopped =
    local &&
    placeKey(now.position) !== placeKey(was.position) &&
    msg('The map no longer bends to the readings, since their transmitter has moved.');
  if (!changes.length) return stopped || undefined;
  const note = msg(
    'When the plan was calibrated, {changes}. Its error was not measured for the radios as they are now. If you have corrected a mistake, calibrate again.',
    { changes: joinClauses(changes) },
  );
  return stopped ? msg('{first} {second}', { first: note, second: stopped }) : note;
}

export const otherModelNote = ({ model }: Calibration): Message =>
  msg('The calibration is for another model ({model}), so it does not count now.', {
    model: MODELS[model].name,
  });

export const HELD_OUT_NOTE = msg(
  'Held out: each reading is predicted by a fit that never saw its part of the survey.',
);

export const nearNote = (squareM: number): Message =>
  msg(
    'The map bends to the readings. Their held-out error is that of gaps of {size} among them, and the range is as narrow only there.',
    {
      size: metres(squareM),
    },
  );

export const NO_DOUBT_NOTE = msg(
  'No link, route or area of the plan is in doubt, so there is nothing for a reading to settle.',
);

export const RELATIVE_NOTE = msg('Its levels were relative, so the absolute level is still uncalibrated.');

export const UNCALIBRATED_NOTE = msg(
  'Uncalibrated accuracy in a real stand is not known. Leave a margin, and test a link before you build on it.',
);
