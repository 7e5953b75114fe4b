import { SOARES_PRESETS, type SoaresPresetId } from '../../radio/soares';
import { msg, type Message } from '../../text/message';
import { receiverOfKind, valuesOf } from '../devices';
import type { Channel, Device, Ground, ModelSettings, Plan, ReceiverSettings, Transmitter } from '../plan';
import { CAMPAIGNS } from './campaigns';
import {
  landMobile,
  loraWan,
  meshNodes,
  SENSOR_2400,
  TAG,
  TAG_STATION,
  TRACKER,
  UHF_HANDHELD,
  VHF_HANDHELD,
} from './devices';
import {
  MESHCORE_MODES,
  MESHTASTIC_PRESETS,
  SPREADING_FACTORS,
  US915_FACTORS,
  type LoraMode,
} from './lora-modes';

/** Devices that work together, with the usual station and the usual receiver among them. */
export interface Radios {
  radio: Channel;
  devices?: Device[];
  transmitter: Omit<Transmitter, 'id' | 'position'>;
  receiver: ReceiverSettings;
  thresholdsDbm: number[];
}

/** The settings of a modem that a region allows, and what they are called. */
interface Modes {
  label: Message;
  list: LoraMode[];
}

export interface RadioPreset extends Radios {
  name: Message;
  /** The heading that it stands under in a list. */
  group: Message;
  model: ModelSettings;
  ground: Ground;
  modes?: Modes;
  /** How many nodes may pass one message on, unless the user changes it. */
  hopLimit?: number;
  /** Only for LoRaWAN: the longest that one message may take in its region. */
  loraWan?: { dwellMs: number };
}

const GROUPS = {
  voice: msg('Voice radios'),
  mesh: msg('Mesh radios'),
  sensors: msg('Sensors'),
  tags: msg('Wildlife tags'),
  thesis: msg('Soares’s thesis'),
};

function thesisRig(name: Message, preset: SoaresPresetId): RadioPreset {
  const { frequencyMHz, polarization } = SOARES_PRESETS[preset];
  const { powerDbm, station } = preset === 'rubber-300' ? CAMPAIGNS.rubber : CAMPAIGNS.brazilNut;
  return {
    name,
    group: GROUPS.thesis,
    radio: { frequencyMHz, polarization },
    transmitter: { powerDbm, ...station },
    receiver: { ...station, sensitivityDbm: -100 },
    thresholdsDbm: [-40, -60, -80],
    model: { id: 'soares', preset },
    ground: 'none',
  };
}

const HAND_M = 1.5;

/**
 * The first device is the station and the second the receiver. A lone one is both, and as the receiver is held in the
 * hand. The thresholds leave margins of 20, 10 and 0 dB.
 */
function kit(
  group: Message,
  name: Message,
  frequencyMHz: number,
  devices: Device[],
  modes?: Modes,
): RadioPreset {
  const [station, other = { ...station, heightM: HAND_M }] = devices;
  const sensitivityDbm = other.sensitivityDbm ?? station.sensitivityDbm!;
  return {
    name,
    group,
    radio: { frequencyMHz, polarization: 'vertical' },
    devices,
    transmitter: { powerDbm: other.powerDbm!, ...valuesOf(station) },
    receiver: { ...receiverOfKind(other), sensitivityDbm },
    thresholdsDbm: [sensitivityDbm + 20, sensitivityDbm + 10, sensitivityDbm],
    model: { id: 'canopy' },
    ground: 'flat',
    modes,
  };
}

/** At the slowest setting that the region allows. */
const lora = (
  region: string,
  frequencyMHz: number,
  powerDbm: number,
  list = SPREADING_FACTORS,
  dwellMs = Infinity,
): RadioPreset => ({
  ...kit(
    GROUPS.sensors,
    msg('LoRaWAN {region}', { region }),
    frequencyMHz,
    loraWan(powerDbm, list.at(-1)!.sensitivityDbm),
    { label: msg('Spreading factor'), list },
  ),
  loraWan: { dwellMs },
});

function mesh(name: Message, frequencyMHz: number, powerDbm: number, modes: Modes, usual: string) {
  const { sensitivityDbm } = modes.list.find(({ id }) => id === usual)!;
  return kit(GROUPS.mesh, name, frequencyMHz, meshNodes(powerDbm, sensitivityDbm), modes);
}

const meshtastic = (
  name: Message,
  frequencyMHz: number,
  powerDbm: number,
  region: keyof typeof MESHTASTIC_PRESETS = 'standard',
  usual = 'longfast',
): RadioPreset => ({
  ...mesh(
    name,
    frequencyMHz,
    powerDbm,
    { label: msg('Meshtastic preset'), list: MESHTASTIC_PRESETS[region] },
    usual,
  ),
  hopLimit: 3,
});

const inBand = (band: number) => msg('Meshtastic {band} MHz', { band });

const meshCore = (band: number, frequencyMHz: number, usual: string) =>
  mesh(
    msg('MeshCore {band} MHz', { band }),
    frequencyMHz,
    22,
    { label: msg('Spreading factor'), list: MESHCORE_MODES },
    usual,
  );

export const RADIO_PRESETS = {
  'vhf-handheld': kit(GROUPS.voice, msg('VHF handheld, 5 W'), 155, [VHF_HANDHELD]),
  'uhf-handheld': kit(GROUPS.voice, msg('UHF handheld, 4 W'), 460, [UHF_HANDHELD]),
  'vhf-repeater': kit(
    GROUPS.voice,
    msg('VHF repeater, vehicles and handhelds'),
    155,
    landMobile(VHF_HANDHELD, 5),
  ),
  'uhf-repeater': kit(
    GROUPS.voice,
    msg('UHF repeater, vehicles and handhelds'),
    460,
    landMobile(UHF_HANDHELD, 7),
  ),
  'meshtastic-433': meshtastic(inBand(433), 433.875, 10),
  'meshtastic-868': meshtastic(inBand(868), 869.525, 22, 'eu868'),
  'meshtastic-915': meshtastic(inBand(915), 915, 22),
  'meshtastic-866': meshtastic(msg('Meshtastic 866 MHz, Lite'), 866.3, 22, 'lite', 'litefast'),
  'meshtastic-868-narrow': meshtastic(msg('Meshtastic 868 MHz, Narrow'), 869.442, 22, 'narrow', 'narrowslow'),
  'meshtastic-144': meshtastic(msg('Meshtastic 144 MHz, amateur licence'), 145, 22, 'tiny', 'tinyfast'),
  'meshcore-868': meshCore(868, 869.618, 'sf8-narrow'),
  'meshcore-915': meshCore(915, 910.525, 'sf7-narrow'),
  'lora-433': lora('EU433', 433.175, 10),
  'lora-868': lora('EU868', 868.1, 14),
  'lora-915': lora('US915', 915, 20, US915_FACTORS, 400),
  'lora-au915': lora('AU915', 917, 20),
  'sensor-2400': kit(GROUPS.sensors, msg('Sensor, 2.4 GHz'), 2440, [SENSOR_2400]),
  'wildlife-tag': kit(GROUPS.tags, msg('Wildlife tag, 150 MHz'), 150, [TAG, TRACKER]),
  'tag-stations': kit(GROUPS.tags, msg('Stations that hear a tag, 150 MHz'), 150, [TAG_STATION, TAG]),
  'thesis-170-v': thesisRig(msg('Thesis rig, 170 MHz vertical'), 'brazil-nut-170-v'),
  'thesis-170-h': thesisRig(msg('Thesis rig, 170 MHz horizontal'), 'brazil-nut-170-h'),
  'thesis-245-v': thesisRig(msg('Thesis rig, 245 MHz vertical'), 'brazil-nut-245-v'),
  'thesis-245-h': thesisRig(msg('Thesis rig, 245 MHz horizontal'), 'brazil-nut-245-h'),
  'thesis-300': thesisRig(msg('Thesis rig, 300 MHz'), 'rubber-300'),
} satisfies Record<string, RadioPreset>;

export type RadioPresetId = keyof typeof RADIO_PRESETS;
export const RADIO_PRESET_IDS = Object.keys(RADIO_PRESETS) as RadioPresetId[];

const holds = <T extends object>(actual: T, wanted: Partial<T>): boolean =>
  (Object.keys(wanted) as (keyof T)[]).every((key) => actual[key] === wanted[key]);

const hasSensitivity = (
  { receiver, modes }: Radios & Pick<RadioPreset, 'modes'>,
  { sensitivityDbm }: ReceiverSettings,
): boolean => (modes?.list ?? [receiver]).some((each) => each.sensitivityDbm === sensitivityDbm);

const deviceIds = ({ devices = [] }: Pick<Plan, 'devices'>) => devices.map(({ id }) => id);

/** The preset that the plan's radios started from: it has their frequency and, if possible, their devices and their receiver. */
export function nearestRadioPreset(plan: Plan): RadioPresetId | undefined {
  const { radio, receiver } = plan;
  const likeness = (id: RadioPresetId) => {
    const preset = RADIO_PRESETS[id];
    return (
      4 * deviceIds(preset).filter((each) => deviceIds(plan).includes(each)).length +
      2 * Number(hasSensitivity(preset, receiver)) +
      Number(preset.receiver.gainDbi === receiver.gainDbi)
    );
  };
  return RADIO_PRESET_IDS.filter((id) => holds(radio, RADIO_PRESETS[id].radio)).sort(
    (a, b) => likeness(b) - likeness(a),
  )[0];
}

/** Radios within this share of a frequency are of its band. */
export const BAND = 0.1;

/**
 * The preset whose protocol the plan's radios speak: the nearest in their band that has their devices or, for a plan
 * with none, their very frequency and sensitivity.
 */
export function protocolPreset(plan: Plan): RadioPreset | undefined {
  const offMHz = ({ radio }: RadioPreset) => Math.abs(radio.frequencyMHz - plan.radio.frequencyMHz);
  const speaks = (preset: RadioPreset) =>
    plan.devices?.length
      ? offMHz(preset) <= BAND * plan.radio.frequencyMHz && deviceIds(plan).includes(deviceIds(preset)[0])
      : !offMHz(preset) && hasSensitivity(preset, plan.receiver);
  return Object.values(RADIO_PRESETS)
    .filter(speaks)
    .sort((a, b) => offMHz(a) - offMHz(b))[0];
}

const figuresOf = ({ gainDbi, cableLossDb }: Pick<Device, 'gainDbi' | 'cableLossDb'>) => ({
  gainDbi,
  cableLossDb,
});

/** Whether the plan has these radios. How they are held, a modem's setting and a plan's being one-way make no other radio. */
export function hasRadios(plan: Plan, radios: Radios & Pick<RadioPreset, 'modes'>): boolean {
  const { transmitter, receiver } = radios;
  const isLike = (each: Transmitter) =>
    holds(each, { ...figuresOf(transmitter), powerDbm: transmitter.powerDbm });
  return (
    holds(plan.radio, radios.radio) &&
    holds(plan.receiver, figuresOf(receiver)) &&
    (plan.receiver.powerDbm === undefined || plan.receiver.powerDbm === receiver.powerDbm) &&
    hasSensitivity(radios, plan.receiver) &&
    (!plan.transmitters.length || plan.transmitters.some(isLike))
  );
}

/** The preset whose radios the plan has, whatever its model, ground and thresholds. */
export const matchingRadioPreset = (plan: Plan): RadioPresetId | undefined =>
  [nearestRadioPreset(plan) ?? [], RADIO_PRESET_IDS].flat().find((id) => hasRadios(plan, RADIO_PRESETS[id]));
