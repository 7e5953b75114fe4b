import type { Position } from '../../geo/frame';
import { excerpt, msg, refuse, type Message } from '../../text/message';
import { freeId, parseProject, unusedId } from '../file/parse';
import { LIMITS } from '../limits';
import { shownTransmitters, type Plan, type Transmitter } from '../plan';
import { matchingRadioPreset, RADIO_PRESETS, type Radios } from '../presets/radios';
import { createSurvey } from '../survey';

/** Follows everything that names a transmitter: relays, and the survey. `rename` gives nothing for one that is gone. */
function followIds(plan: Plan, rename: (id: string) => string | undefined): Plan {
  const { survey } = plan;
  const transmitter = survey?.transmitter && rename(survey.transmitter);
  return {
    ...plan,
    transmitters: plan.transmitters.map((each) =>
      each.fedBy === undefined ? each : { ...each, fedBy: rename(each.fedBy) },
    ),
    ...(survey && transmitter !== survey.transmitter && { survey: createSurvey({ ...survey, transmitter }) }),
  };
}

export function withTransmitterChanged(plan: Plan, id: string, change: Partial<Transmitter>): Plan {
  const transmitters = plan.transmitters.map((each) => (each.id === id ? { ...each, ...change } : each));
  return followIds({ ...plan, transmitters }, (other) => (other === id ? (change.id ?? id) : other));
}

/** The plan with other transmitters. What named one that is gone then names none. */
export const withTransmitters = (plan: Plan, transmitters: Transmitter[]): Plan =>
  followIds({ ...plan, transmitters }, (id) => transmitters.find((each) => each.id === id)?.id);

export const withoutTransmitter = (plan: Plan, id: string): Plan =>
  withTransmitters(
    plan,
    plan.transmitters.filter((each) => each.id !== id),
  );

/** Adds one at the end, with the radio of `like`, or else of the plan's radio preset. */
export function withNewTransmitter(plan: Plan, position: Position, like?: Transmitter): Plan {
  const preset = matchingRadioPreset(plan);
  const radio = like ?? (preset && RADIO_PRESETS[preset].transmitter);
  const added = {
    ...radio,
    id: freeId('T', plan.transmitters),
    position,
    hidden: undefined,
    fedBy: undefined,
  };
  const { transmitters } = parseProject({ ...plan, transmitters: [...plan.transmitters, added] });
  return { ...plan, transmitters };
}

/** A row of a list of nodes. */
export type NewTransmitter = { position: Position; name?: string } & Partial<
  Pick<Transmitter, 'heightM' | 'powerDbm' | 'gainDbi' | 'sensitivityDbm'>
>;

/** Adds them at the end. A name that is missing or taken gets a number. */
export function withNewTransmitters(plan: Plan, added: NewTransmitter[], usual = chooseRadio(plan)): Plan {
  if (plan.transmitters.length + added.length > LIMITS.transmitters)
    refuse(
      'That makes {count} transmitters, over the limit of {limit}. Leave some out, or read them as receivers.',
      {
        count: plan.transmitters.length + added.length,
        limit: LIMITS.transmitters,
      },
    );
  const transmitters = [...plan.transmitters];
  for (const { position, name, heightM, powerDbm, gainDbi, sensitivityDbm } of added)
    transmitters.push({
      id: unusedId(name, 'T', transmitters),
      position,
      heightM: heightM ?? usual.heightM,
      powerDbm: powerDbm ?? usual.powerDbm,
      gainDbi: gainDbi ?? usual.gainDbi,
      cableLossDb: usual.cableLossDb,
      sensitivityDbm,
    });
  return { ...plan, transmitters };
}

/** The radio of further masts: that of `like` or the first shown transmitter, or else the radio preset's, or the format's defaults. */
export function chooseRadio(plan: Plan, like = shownTransmitters(plan).at(0)): Radios['transmitter'] {
  const { format, version, radio } = plan;
  const preset = matchingRadioPreset(plan);
  const { heightM, powerDbm, gainDbi, cableLossDb } =
    like ??
    (preset && RADIO_PRESETS[preset].transmitter) ??
    parseProject({ format, version, radio, transmitters: [{ position: [0, 0] }] }).transmitters[0];
  return { heightM, powerDbm, gainDbi, cableLossDb };
}

/** A warning if an edit took away the transmitter that the survey named, since a fit would now take another. */
export function lostSurveyNote(before: Plan, after: Plan): Message | undefined {
  const id = before.survey?.transmitter;
  if (id === undefined || !after.survey || after.survey.transmitter !== undefined) return undefined;
  return msg(
    'The survey was of transmitter "{id}", which is gone. Before you calibrate again, put a transmitter where it stood.',
    { id: excerpt(id) },
  );
}
