import { roundPosition } from '../../geo/clip';
import { Frame, type Position } from '../../geo/frame';
import { excerpt, msg, type Message } from '../../text/message';
import { deviceNamed, overlaid, valuesOf, withoutEmpty } from '../devices';
import { parseProject } from '../file/parse';
import { freeId, nameGiver } from '../names';
import { servingTransmitters, type Plan, type Transmitter } from '../plan';
import { matchingRadioPreset, RADIO_PRESETS } from '../presets/radios';
import { antennasWith, stationName } from '../stations';
import { surveysOf } from '../survey';
import { withBackhaulsAimed } from './backhaul-aim';
import { withMeasuredRenamed } from './surveys';

/** Follows everything that names a transmitter: relays, surveys and the calibration. `rename` gives nothing for one that is gone. */
const followIds = (plan: Plan, rename: (id: string) => string | undefined): Plan => ({
  ...withMeasuredRenamed(plan, rename),
  transmitters: plan.transmitters.map((each) =>
    each.fedBy === undefined ? each : { ...each, fedBy: rename(each.fedBy) },
  ),
});

/** Where another antenna of a mast goes when one of them moves. */
const movedAlong = (place: Position, from: Position, to: Position): Position =>
  place.join() === from.join()
    ? to
    : roundPosition(new Frame(to).toPosition(...new Frame(from).toLocal(...place)));

/** The other antennas of its mast move with it, and its backhauls stay aimed. */
export function withTransmitterChanged(plan: Plan, id: string, change: Partial<Transmitter>): Plan {
  const before = plan.transmitters.find((each) => each.id === id);
  if (!before) return plan;
  const mast = antennasWith(plan.transmitters, before);
  const { position } = change;
  const transmitters = plan.transmitters.map((each) => {
    // A mast that goes by this antenna's name keeps it as one of its own.
    if (each === before)
      return { ...each, ...(mast.length > 1 && { station: stationName(each) }), ...change };
    return position && mast.includes(each)
      ? { ...each, position: movedAlong(each.position, before.position, position) }
      : each;
  });
  const changed = followIds({ ...plan, transmitters }, (other) => (other === id ? (change.id ?? id) : other));
  return position
    ? withBackhaulsAimed(changed, (each) => stationName(each) === stationName(before))
    : changed;
}

/** The plan with other transmitters. What named one that is gone then names none. */
export function withTransmitters(plan: Plan, transmitters: Transmitter[]): Plan {
  const ids = new Set(transmitters.map(({ id }) => id));
  return followIds({ ...plan, transmitters }, (id) => (ids.has(id) ? id : undefined));
}

/** A relay that it fed is then fed by what remains of its mast. */
export function withoutTransmitter(plan: Plan, id: string): Plan {
  const left = plan.transmitters.filter((each) => each.id !== id);
  const gone = plan.transmitters.find((each) => each.id === id);
  const heir = gone && antennasWith(left, gone).at(0);
  return withTransmitters(
    plan,
    left.map((each) => {
      if (heir && each.fedBy === id) return { ...each, fedBy: heir.id };
      // Nor does a relay cease to be one.
      return each === heir && gone?.fedBy ? { ...each, fedBy: each.fedBy ?? gone.fedBy } : each;
    }),
  );
}

/** All of a transmitter that another mast could have too. */
export type StationRadio = Omit<Transmitter, 'id' | 'position' | 'hidden' | 'fedBy' | 'station' | 'inTree'>;

export const radioOf = ({
  id: _id,
  position: _position,
  hidden: _hidden,
  fedBy: _fedBy,
  station: _station,
  inTree: _inTree,
  ...radio
}: Transmitter): StationRadio => withoutEmpty(radio);

/** The radio of further masts: that of the first transmitter that is mapped, or else the radio preset's, or the format's defaults. */
export function chooseRadio(plan: Plan): StationRadio {
  const { format, version, radio } = plan;
  const [first] = servingTransmitters(plan);
  if (first) return radioOf(first);
  const preset = matchingRadioPreset(plan);
  if (!preset)
    return radioOf(
      parseProject({ format, version, radio, transmitters: [{ position: [0, 0] }] }).transmitters[0],
    );
  // The plan's own device has its mode, and whatever the user has changed.
  const { device: id, ...usual } = RADIO_PRESETS[preset].transmitter;
  const device = deviceNamed(plan, id);
  return device ? { powerDbm: usual.powerDbm, ...valuesOf(device) } : { ...usual, sensitivityDbm: undefined };
}

const takenNames = ({ transmitters }: Plan) =>
  transmitters.flatMap((each) => [each, { id: stationName(each) }]);

/** Adds one at the end, on a mast of its own, with the radio of `like` or else the plan's usual one. */
export function withNewTransmitter(plan: Plan, position: Position, like?: Transmitter): Plan {
  const radio = like && !like.backhaulMHz ? radioOf(like) : chooseRadio(plan);
  const added = { ...radio, id: freeId('T', takenNames(plan)), position };
  const { transmitters } = parseProject({ ...plan, transmitters: [...plan.transmitters, added] });
  return { ...plan, transmitters };
}

/** A row of a list of nodes. */
export type NewTransmitter = { position: Position; name?: string; station?: string } & Partial<StationRadio>;

/**
 * Adds them at the end. What a row lacks comes from its device, or else from `usual`, though never a pattern or a role.
 * A name that is missing or taken gets a number.
 */
export function withNewTransmitters(plan: Plan, added: NewTransmitter[], usual = chooseRadio(plan)): Plan {
  const give = nameGiver('T', takenNames(plan));
  const named = added.map(({ name, ...own }): Transmitter => {
    const device = deviceNamed(plan, own.device);
    const kind = device
      ? { powerDbm: usual.powerDbm, ...valuesOf(device) }
      : { ...usual, antenna: undefined, relays: undefined };
    return { id: give(name), ...overlaid(kind, own) };
  });
  return { ...plan, transmitters: [...plan.transmitters, ...named] };
}

/** A warning if an edit took away the transmitter that a survey named, since a fit would now take another. */
export function lostSurveyNote(before: Plan, after: Plan): Message | undefined {
  const id = surveysOf(before).find(
    ({ name, transmitter }) =>
      transmitter !== undefined &&
      surveysOf(after).some((each) => each.name === name && each.transmitter === undefined),
  )?.transmitter;
  if (id === undefined) return undefined;
  return msg(
    'The survey was of transmitter "{id}", which is gone. Before you calibrate again, put a transmitter where it stood.',
    { id: excerpt(id) },
  );
}
