import { SOARES_PRESETS, type SoaresPresetId } from '../../radio/soares';
import { msg, type Message } from '../../text/message';
import type { Ground, ModelSettings, Plan, Channel, ReceiverSettings, Station, Transmitter } from '../plan';
import { CAMPAIGNS } from './campaigns';
import { MESHTASTIC_PRESETS, SPREADING_FACTORS, type LoraMode } from './lora-modes';

/** Two ends that work together. */
export interface Radios {
  radio: Channel;
  transmitter: Station & { powerDbm: number };
  receiver: ReceiverSettings;
  thresholdsDbm: number[];
}

interface RadioPreset extends Radios {
  name: Message;
  model: ModelSettings;
  ground: Ground;
  /** The settings of its modem, and what they are called. */
  modes?: { label: Message; list: LoraMode[] };
}

function thesisRig(name: Message, preset: SoaresPresetId): RadioPreset {
  const { frequencyMHz, polarization } = SOARES_PRESETS[preset];
  const { powerDbm, station } = preset === 'rubber-300' ? CAMPAIGNS.rubber : CAMPAIGNS.brazilNut;
  return {
    name,
    radio: { frequencyMHz, polarization },
    transmitter: { powerDbm, ...station },
    receiver: { ...station, sensitivityDbm: -100 },
    thresholdsDbm: [-40, -60, -80],
    model: { id: 'soares', preset },
    ground: 'none',
  };
}

type End = [heightM: number, gainDbi: number];
const station = ([heightM, gainDbi]: End): Station => ({ heightM, gainDbi, cableLossDb: 0 });

/** The thresholds leave margins of 20, 10 and 0 dB. */
const typical = (
  name: Message,
  frequencyMHz: number,
  powerDbm: number,
  sensitivityDbm: number,
  from: End,
  to: End,
): RadioPreset => ({
  name,
  radio: { frequencyMHz, polarization: 'vertical' },
  transmitter: { powerDbm, ...station(from) },
  receiver: { ...station(to), sensitivityDbm },
  thresholdsDbm: [sensitivityDbm + 20, sensitivityDbm + 10, sensitivityDbm],
  model: { id: 'canopy' },
  ground: 'flat',
});

/** At SF12. */
const lora = (band: number, frequencyMHz: number, powerDbm: number): RadioPreset => ({
  ...typical(msg('LoRa {band} MHz', { band }), frequencyMHz, powerDbm, -137, [6, 2], [1.5, 2]),
  modes: { label: msg('Spreading factor'), list: SPREADING_FACTORS },
});

/** With LongFast. */
const meshtastic = (band: number, frequencyMHz: number, powerDbm: number): RadioPreset => ({
  ...typical(msg('Meshtastic {band} MHz', { band }), frequencyMHz, powerDbm, -131, [2, 2], [1.5, 2]),
  modes: { label: msg('Meshtastic preset'), list: MESHTASTIC_PRESETS },
});

export const RADIO_PRESETS = {
  'vhf-handheld': typical(msg('VHF handheld, 5 W'), 155, 37, -116, [1.5, -3], [1.5, -3]),
  'uhf-handheld': typical(msg('UHF handheld, 4 W'), 460, 36, -116, [1.5, 0], [1.5, 0]),
  'meshtastic-433': meshtastic(433, 433.875, 10),
  'meshtastic-868': meshtastic(868, 869.525, 22),
  'meshtastic-915': meshtastic(915, 915, 22),
  'lora-433': lora(433, 433.175, 10),
  'lora-868': lora(868, 868.1, 14),
  'lora-915': lora(915, 915, 20),
  'sensor-2400': typical(msg('Sensor, 2.4 GHz'), 2440, 8, -100, [2, 2], [1.5, 2]),
  'wildlife-tag': typical(msg('Wildlife tag, 150 MHz'), 150, 10, -135, [0.5, -15], [2, 7]),
  'tag-stations': typical(msg('Stations that hear a tag, 150 MHz'), 150, 10, -135, [4, 2], [0.5, -15]),
  'thesis-170-v': thesisRig(msg('Thesis rig, 170 MHz vertical'), 'brazil-nut-170-v'),
  'thesis-170-h': thesisRig(msg('Thesis rig, 170 MHz horizontal'), 'brazil-nut-170-h'),
  'thesis-245-v': thesisRig(msg('Thesis rig, 245 MHz vertical'), 'brazil-nut-245-v'),
  'thesis-245-h': thesisRig(msg('Thesis rig, 245 MHz horizontal'), 'brazil-nut-245-h'),
  'thesis-300': thesisRig(msg('Thesis rig, 300 MHz'), 'rubber-300'),
} satisfies Record<string, RadioPreset>;

export type RadioPresetId = keyof typeof RADIO_PRESETS;
export const RADIO_PRESET_IDS = Object.keys(RADIO_PRESETS) as RadioPresetId[];

/** Fills in every transmitter and the receiver. Antennas keep their shape and aim, and terrain stays in use. */
export function applyRadioPreset(plan: Plan, id: RadioPresetId): Plan {
  const { radio, transmitter, receiver, thresholdsDbm, model, ground } = RADIO_PRESETS[id];
  return {
    ...plan,
    radio,
    receiver,
    thresholdsDbm,
    model,
    transmitters: plan.transmitters.map((each) => ({ ...each, ...transmitter })),
    ground: plan.ground === 'terrain' ? 'terrain' : ground,
  };
}

const holds = <T extends object>(actual: T, wanted: Partial<T>): boolean =>
  (Object.keys(wanted) as (keyof T)[]).every((key) => actual[key] === wanted[key]);

const hasSensitivity = (
  { receiver, modes }: Radios & Pick<RadioPreset, 'modes'>,
  { sensitivityDbm }: ReceiverSettings,
): boolean => (modes?.list ?? [receiver]).some((each) => each.sensitivityDbm === sensitivityDbm);

/** The preset that the plan's radios started from: it has their frequency and, if possible, their receiver. */
export function nearestRadioPreset({ radio, receiver }: Plan): RadioPresetId | undefined {
  const likeness = (id: RadioPresetId) => {
    const preset = RADIO_PRESETS[id];
    return (
      2 * Number(hasSensitivity(preset, receiver)) + Number(preset.receiver.gainDbi === receiver.gainDbi)
    );
  };
  return RADIO_PRESET_IDS.filter((id) => holds(radio, RADIO_PRESETS[id].radio)).sort(
    (a, b) => likeness(b) - likeness(a),
  )[0];
}

/** Whether the plan has these radios. How high they are held, and a modem's setting, make no other radio. */
export function hasRadios(plan: Plan, radios: Radios & Pick<RadioPreset, 'modes'>): boolean {
  const { gainDbi, cableLossDb } = radios.receiver;
  const isLike = (each: Transmitter) => holds(each, { ...radios.transmitter, heightM: each.heightM });
  return (
    holds(plan.radio, radios.radio) &&
    holds(plan.receiver, { gainDbi, cableLossDb }) &&
    hasSensitivity(radios, plan.receiver) &&
    (!plan.transmitters.length || plan.transmitters.some(isLike))
  );
}

/** The preset whose radios the plan has, whatever its model, ground and thresholds. */
export const matchingRadioPreset = (plan: Plan): RadioPresetId | undefined =>
  RADIO_PRESET_IDS.find((id) => hasRadios(plan, RADIO_PRESETS[id]));
