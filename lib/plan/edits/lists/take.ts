import { distanceM } from '../../../geo/frame';
import { cableOfLength, USUAL_EXTRA_M, type Cable } from '../../../radio/fittings';
import { excerpt, msg, type Language, type Message } from '../../../text/message';
import { lengthText } from '../../../text/units';
import { deviceNamed, usualReceiver, withoutEmpty } from '../../devices';
import { LIMITS } from '../../limits';
import type { Installation, Plan } from '../../plan';
import { stationName } from '../../stations';
import { withNewReceivers, type NewReceiver } from '../receivers';
import { chooseRadio, withNewTransmitters, withTransmitters, type NewTransmitter } from '../transmitters';
import { MAST_SPAN_M, type ListedRadio, type RadioList } from './listed';
import { fitsPlan, keepNear, needsCutting, placesOf, type Near } from './near';
import { rolesIn } from './roles';

export interface ListChoices {
  /** Every row is a receiver, whatever its role. */
  asReceivers?: boolean;
  /** The list's transmitters replace the plan's. */
  replacing?: boolean;
  /** Keeps only the rows this near. Without it, a list is cut only if it is too long or too wide. */
  withinM?: number;
  /** Never cuts the list. */
  whole?: boolean;
}

export interface TakenList {
  /** The plan as it was, if there is a `problem`. */
  plan: Plan;
  /** The rows that are kept. */
  rows: ListedRadio[];
  /** Whether any row is a transmitter, kept or not. */
  hasTransmitters: boolean;
  transmitters: NewTransmitter[];
  receivers: NewReceiver[];
  /** Set if the list is cut, or would be but for `whole`. */
  near?: Near;
  /** How the roles were taken. */
  roles?: Message;
  warnings: Message[];
  problem?: Message;
}

/** Less than the narrowest channel. */
const SAME_CHANNEL_MHZ = 0.005;

/** A row's own cable. A loss that it states is the whole, so the cable of its kind is not counted too. */
function cableOf(
  { cableLossDb, cableType, cableM, heightM }: ListedRadio,
  kind: Installation,
): Cable | undefined {
  if (cableLossDb !== undefined) return kind.cable && { type: 'none', extraM: 0 };
  const type = cableType ?? kind.cable?.type;
  if (type && cableM !== undefined) return cableOfLength(type, cableM, heightM ?? kind.heightM);
  return cableType && { extraM: USUAL_EXTRA_M, ...kind.cable, type: cableType };
}

function radioOfRow(row: ListedRadio, kind: Installation, device?: string) {
  const { position, name, heightM, powerDbm, gainDbi, cableLossDb, sensitivityDbm, noiseDb } = row;
  return {
    position,
    name,
    heightM,
    powerDbm,
    gainDbi,
    cableLossDb,
    sensitivityDbm,
    noiseDb,
    device,
    cable: cableOf(row, kind),
  };
}

/** A station whose name something else has, somewhere else, gets another, or the two would count as one mast. */
function withStationsApart(plan: Plan, added: NewTransmitter[]): NewTransmitter[] {
  const others = [
    ...plan.transmitters.map((each) => ({ name: stationName(each), position: each.position })),
    ...added.filter(({ station }) => station === undefined),
  ];
  const taken = new Set([...others.map(({ name }) => name), ...added.map(({ station }) => station)]);
  const names = new Map<string, string>();
  return added.map((each) => {
    const { station, position } = each;
    if (station === undefined) return each;
    if (!names.has(station)) {
      let name = station;
      if (others.some((other) => other.name === station && distanceM(other.position, position) > MAST_SPAN_M))
        for (let count = 2; taken.has(name); count++) name = `${station} (${count})`;
      names.set(station, name);
    }
    return { ...each, station: names.get(station) };
  });
}

function frequencyWarning({ radio }: Plan, rows: ListedRadio[]): Message | undefined {
  const planMHz = radio.frequencyMHz;
  const others = rows.filter(
    ({ frequencyMHz = planMHz }) => Math.abs(frequencyMHz - planMHz) > SAME_CHANNEL_MHZ,
  );
  if (!others.length) return undefined;
  return msg(
    'Rows whose frequency is not the plan’s {plan} MHz: {count}. The first is row {row}, at {own} MHz. All are computed at the plan’s, so change that, or leave them out.',
    { plan: planMHz, count: others.length, row: others[0].row, own: others[0].frequencyMHz ?? planMHz },
  );
}

const kilometres = (lengthM: number) => Number((lengthM / 1000).toPrecision(3));

/** Says which rows were kept of a list of `count`. */
export function wordNear({ rows, withinM, around, full }: Near, count: number, language: Language): Message {
  const values = { kept: rows.length, count, distance: lengthText(withinM, language) };
  const kept = around
    ? msg('Of {count} rows, the {kept} within {distance} of "{name}" are kept, where the list is densest.', {
        ...values,
        name: excerpt(around.name ?? `#${around.row}`),
      })
    : msg('Of {count} rows, the {kept} within {distance} of the plan are kept.', values);
  return full ? msg('{kept} The plan has no room for more.', { kept }) : kept;
}

function problemOf(near: Near | undefined, fits: boolean): Message | undefined {
  if (!fits)
    return msg(
      'A plan holds {stations} stations within {km} km of the first, and {receivers} receivers. Keep fewer of these rows.',
      { stations: LIMITS.stations, km: LIMITS.spreadM / 1000, receivers: LIMITS.receivers },
    );
  if (!near || near.rows.length) return undefined;
  if (near.full) return msg('The plan has no room for more radios. Remove some first.');
  return msg(
    'No row lies within {km} km of the plan: the nearest is {nearest} km away. Check the coordinates, or use a plan without these transmitters.',
    { km: kilometres(near.withinM), nearest: kilometres(near.nearestM) },
  );
}

/** The plan with the radios of a list: each row as its role says, and from a long or wide list only those near the plan. */
export function takeList(
  plan: Plan,
  list: RadioList,
  { asReceivers = false, replacing, withinM, whole }: ListChoices = {},
): TakenList {
  const { lookUp, describe } = rolesIn(plan, list, asReceivers);
  const isStation = (row: ListedRadio) => lookUp(row).as === 'transmitter';
  const all = list.points;
  const hasTransmitters = all.some(isStation);
  const base = replacing && hasTransmitters ? withTransmitters(plan, []) : plan;
  const near =
    all.length && (withinM !== undefined || needsCutting(base, all, isStation))
      ? keepNear(base, placesOf(plan), all, isStation, withinM)
      : undefined;
  const rows = near && !whole ? near.rows : all;
  const problem = problemOf(whole ? undefined : near, fitsPlan(base, rows, isStation));
  const { taken: roles, unknown } = describe(rows);
  const warnings = [unknown, frequencyWarning(plan, rows)].filter((each) => each !== undefined);
  const found = { rows, hasTransmitters, near, roles, warnings };
  if (problem) return { ...found, plan, transmitters: [], receivers: [], problem };

  const usual = chooseRadio(plan);
  const transmitters = withStationsApart(
    base,
    rows.filter(isStation).map((row) => {
      const { device, relays } = lookUp(row);
      const radio = radioOfRow(row, deviceNamed(plan, device) ?? usual, device);
      return withoutEmpty({ ...radio, antenna: row.antenna, station: row.station, relays });
    }),
  );
  const receivers = rows.flatMap((row) => {
    const { as, device } = lookUp(row);
    return as === 'receiver' ? [withoutEmpty(radioOfRow(row, usualReceiver(plan, device), device))] : [];
  });
  const lengths = rows.filter(({ cableM, cableType }) => cableM !== undefined && !cableType);
  const cabled = new Set(
    [...transmitters, ...receivers].flatMap(({ position, cable }) => (cable ? [position] : [])),
  );
  if (lengths.some(({ position }) => !cabled.has(position)))
    warnings.push(
      msg(
        'Some rows give a cable’s length but not its type, so no loss is counted for it. Add a column of types.',
      ),
    );
  const added = withNewTransmitters(base, transmitters, usual);
  return {
    ...found,
    plan: receivers.length ? withNewReceivers(added, receivers) : added,
    transmitters,
    receivers,
  };
}
