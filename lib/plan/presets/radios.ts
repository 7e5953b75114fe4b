import { SOARES_PRESETS, type SoaresPresetId } from '../../radio/soares';
import { msg, type Message } from '../../text/message';
import type { Ground, ModelSettings, Plan, Radio, ReceiverSettings, Station } from '../plan';
import { CAMPAIGNS } from './campaigns';

interface RadioPreset {
  name: Message;
  radio: Radio;
  transmitter: Station & { powerDbm: number };
  receiver: ReceiverSettings;
  thresholdsDbm: number[];
  model: ModelSettings;
  ground: Ground;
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

/** SF12 at 125 kHz: −174 dBm/Hz + 51 dB of bandwidth + 6 dB of noise figure − 20 dB of SNR. */
const lora = (band: number, frequencyMHz: number, powerDbm: number) =>
  typical(msg('LoRa {band} MHz, SF12', { band }), frequencyMHz, powerDbm, -137, [6, 2], [1.5, 2]);

/** The sensitivity follows from Meshtastic's documented link budget for LongFast. */
const meshtastic = (band: number, frequencyMHz: number, powerDbm: number) =>
  typical(msg('Meshtastic {band} MHz, LongFast', { band }), frequencyMHz, powerDbm, -131, [2, 2], [1.5, 2]);

export const RADIO_PRESETS = {
  'thesis-170-v': thesisRig(msg('Thesis rig, 170 MHz vertical'), 'brazil-nut-170-v'),
  'thesis-170-h': thesisRig(msg('Thesis rig, 170 MHz horizontal'), 'brazil-nut-170-h'),
  'thesis-245-v': thesisRig(msg('Thesis rig, 245 MHz vertical'), 'brazil-nut-245-v'),
  'thesis-245-h': thesisRig(msg('Thesis rig, 245 MHz horizontal'), 'brazil-nut-245-h'),
  'thesis-300': thesisRig(msg('Thesis rig, 300 MHz'), 'rubber-300'),
  'vhf-handheld': typical(msg('VHF handheld, 5 W'), 155, 37, -116, [1.5, -3], [1.5, -3]),
  'uhf-handheld': typical(msg('UHF handheld, 4 W'), 460, 36, -116, [1.5, 0], [1.5, 0]),
  'wildlife-tag': typical(msg('Wildlife tag, 150 MHz'), 150, 10, -135, [0.5, -15], [2, 7]),
  'tag-stations': typical(msg('Stations that hear a tag, 150 MHz'), 150, 10, -135, [4, 2], [0.5, -15]),
  'lora-433': lora(433, 433.175, 10),
  'lora-868': lora(868, 868.1, 14),
  'lora-915': lora(915, 915, 20),
  'meshtastic-433': meshtastic(433, 433.875, 10),
  'meshtastic-868': meshtastic(868, 869.525, 22),
  'meshtastic-915': meshtastic(915, 915, 22),
  'sensor-2400': typical(msg('Sensor, 2.4 GHz'), 2440, 8, -100, [2, 2], [1.5, 2]),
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

const holds = <T extends object>(actual: T, wanted: T): boolean =>
  (Object.keys(wanted) as (keyof T)[]).every((key) => actual[key] === wanted[key]);

/** The preset whose radios the plan has, whatever its model, ground and thresholds. */
export const matchingRadioPreset = (plan: Plan): RadioPresetId | undefined =>
  RADIO_PRESET_IDS.find((id) => {
    const { radio, transmitter, receiver } = RADIO_PRESETS[id];
    return (
      holds(plan.radio, radio) &&
      holds(plan.receiver, receiver) &&
      plan.transmitters.every((each) => holds(each, transmitter))
    );
  });
