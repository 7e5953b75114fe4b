import { round } from '../../text/numbers';

/** A setting of a LoRa modem. A slower one hears a weaker signal. */
export interface LoraMode {
  id: string;
  name: string;
  sensitivityDbm: number;
}

/** −174 dBm/Hz, the bandwidth, a noise figure of 6 dB, and the least SNR: −7.5 dB at SF7, and 2.5 dB less a step. */
const sensitivityDbm = (spreading: number, bandwidthKHz: number): number =>
  -174 + round(10 * Math.log10(1000 * bandwidthKHz), 0) + 6 - 7.5 - 2.5 * (spreading - 7);

export const SPREADING_FACTORS: LoraMode[] = [7, 8, 9, 10, 11, 12].map((spreading) => ({
  id: `sf${spreading}`,
  name: `SF${spreading}, 125 kHz`,
  sensitivityDbm: sensitivityDbm(spreading, 125),
}));

export const MESHTASTIC_PRESETS: LoraMode[] = (
  [
    ['ShortTurbo', 7, 500],
    ['ShortFast', 7, 250],
    ['ShortSlow', 8, 250],
    ['MediumFast', 9, 250],
    ['MediumSlow', 10, 250],
    ['LongTurbo', 11, 500],
    ['LongFast', 11, 250],
    ['LongModerate', 11, 125],
    ['LongSlow', 12, 125],
  ] as const
).map(([name, spreading, bandwidthKHz]) => ({
  id: name.toLowerCase(),
  name,
  // Meshtastic's link budgets allow half a decibel less than the formula.
  sensitivityDbm: sensitivityDbm(spreading, bandwidthKHz) + 0.5,
}));
