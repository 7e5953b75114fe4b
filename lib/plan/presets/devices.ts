// The devices of the radio presets. Their figures are typical ones: see docs/reference/radios.md.
import { msg, type Message } from '../../text/message';
import type { Device, Transmitter } from '../plan';

const KIND_NAMES = new Map([
  ['repeater', msg('Repeater')],
  ['vehicle', msg('Vehicle')],
  ['handheld', msg('Handheld')],
  ['node', msg('Node')],
  ['gateway', msg('Gateway')],
  ['sensor', msg('Sensor')],
  ['tag', msg('Tag')],
  ['tag-station', msg('Listening station')],
  ['tracker', msg('Tracking receiver')],
]);

/** The catalogue's names are translated, and the user's own stay as they are. */
export const deviceName = (id: string): Message => KIND_NAMES.get(id) ?? { text: '{id}', values: { id } };

const device = (
  id: string,
  [powerDbm, sensitivityDbm]: [number | undefined, number | undefined],
  heightM: number,
  gainDbi: number,
  more?: Partial<Device>,
): Device => ({
  id,
  ...(powerDbm !== undefined && { powerDbm }),
  ...(sensitivityDbm !== undefined && { sensitivityDbm }),
  heightM,
  gainDbi,
  cableLossDb: 0,
  ...more,
});

export const VHF_HANDHELD = device('handheld', [37, -116], 1.5, -3);
export const UHF_HANDHELD = device('handheld', [36, -116], 1.5, 0);

/** 25 W at the repeater and in the vehicle, whose antenna is on its roof. The repeater's fixed loss is its duplexer's. */
export const landMobile = (handheld: Device, repeaterDbi: number): Device[] => [
  device('repeater', [44, -116], 20, repeaterDbi, {
    cableLossDb: 1.5,
    cable: { type: 'lmr-400', extraM: 3 },
  }),
  { ...handheld, carried: 'hand' },
  device('vehicle', [44, -116], 2, 2, { cable: { type: 'rg-58', extraM: 4, radioAtTop: true } }),
];

export const meshNodes = (powerDbm: number, sensitivityDbm: number): Device[] => [
  device('node', [powerDbm, sensitivityDbm], 2, 2),
];

export const loraWan = (powerDbm: number, sensitivityDbm: number): Device[] => [
  device('gateway', [powerDbm, sensitivityDbm], 6, 2),
  device('sensor', [powerDbm, sensitivityDbm], 1.5, 2),
];

export const SENSOR_2400 = device('sensor', [8, -100], 2, 2);

export const TAG = device('tag', [10, undefined], 0.5, -15);
export const TAG_STATION = device('tag-station', [undefined, -135], 4, 2);
/** With a Yagi in the hand. */
export const TRACKER = device('tracker', [undefined, -135], 2, 7);

/** As in the hand. No lower mast is advised. */
export const LOWEST_MAST_M = 1.5;
/** What is built to stay, and serves many, is kept out of reach of people and animals, and above the undergrowth. */
const LEAST_M = new Map([
  ['repeater', 10],
  ['gateway', 3],
  ['tag-station', 3],
]);
/** 10 W. A radio with as much counts as a repeater. */
const REPEATER_DBM = 40;

/** The lowest mast that is advised for a radio of its kind. */
export const leastHeightM = ({
  device = '',
  powerDbm,
  only,
}: Pick<Transmitter, 'device' | 'powerDbm' | 'only'>): number =>
  LEAST_M.get(only !== 'listens' && powerDbm >= REPEATER_DBM ? 'repeater' : device) ?? LOWEST_MAST_M;
