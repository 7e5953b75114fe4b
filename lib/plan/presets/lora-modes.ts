/** A setting of a LoRa modem. A slower one hears a weaker signal. */
export interface LoraMode {
  id: string;
  name: string;
  spreading: number;
  sensitivityDbm: number;
}

export const leastSnrDb = (spreading: number): number => -7.5 - 2.5 * (spreading - 7);

/** −174 dBm/Hz, the bandwidth, a noise figure of 6 dB, and the least SNR. */
const sensitivityDbm = (spreading: number, bandwidthKHz: number): number =>
  -174 + Math.round(10 * Math.log10(1000 * bandwidthKHz)) + 6 + leastSnrDb(spreading);

const spreadingFactors = (bandwidthKHz: number, suffix = ''): LoraMode[] =>
  [7, 8, 9, 10, 11, 12].map((spreading) => ({
    id: `sf${spreading}${suffix}`,
    name: `SF${spreading}, ${bandwidthKHz} kHz`,
    spreading,
    sensitivityDbm: sensitivityDbm(spreading, bandwidthKHz),
  }));

export const SPREADING_FACTORS = spreadingFactors(125);

/** US915 stops at SF10. */
export const US915_FACTORS = SPREADING_FACTORS.slice(0, 4);

export const MESHCORE_MODES = spreadingFactors(62.5, '-narrow').slice(0, 3);

const meshtasticPresets = (...rows: [name: string, spreading: number, bandwidthKHz: number][]): LoraMode[] =>
  rows.map(([name, spreading, bandwidthKHz]) => ({
    id: name.toLowerCase(),
    name,
    spreading,
    // Meshtastic's link budgets allow half a decibel less than the formula.
    sensitivityDbm: sensitivityDbm(spreading, bandwidthKHz) + 0.5,
  }));

const STANDARD = meshtasticPresets(
  ['ShortTurbo', 7, 500],
  ['ShortFast', 7, 250],
  ['ShortSlow', 8, 250],
  ['MediumTurbo', 9, 500],
  ['MediumFast', 9, 250],
  ['MediumSlow', 10, 250],
  ['LongTurbo', 11, 500],
  ['LongFast', 11, 250],
  ['LongModerate', 11, 125],
  ['LongSlow', 12, 125],
);

/** As the firmware allows them in its regions. */
export const MESHTASTIC_PRESETS = {
  standard: STANDARD,
  /** The band is too narrow for 500 kHz. */
  eu868: STANDARD.filter(({ name }) => !name.endsWith('Turbo')),
  lite: meshtasticPresets(['LiteFast', 9, 125], ['LiteSlow', 10, 125]),
  narrow: meshtasticPresets(['NarrowFast', 7, 62.5], ['NarrowSlow', 8, 62.5]),
  tiny: meshtasticPresets(['TinyFast', 7, 15.6], ['TinySlow', 8, 15.6]),
};

export const LORA_MODES = [
  ...new Set([...SPREADING_FACTORS, ...Object.values(MESHTASTIC_PRESETS).flat(), ...MESHCORE_MODES]),
];
