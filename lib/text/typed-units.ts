import { wattsToDbm } from '../radio/wave';
import { FOOT_M, IMPERIAL, MILE_M } from './imperial';
import { excerpt, refuse } from './message';
import { parseTypedNumber, round } from './numbers';

/** Each way to type a unit: its usual symbol, all its spellings in lower case, and the conversion. */
type Spelling = [symbol: string, typed: RegExp, convert: (value: number) => number];

const times = (factor: number) => (value: number) => value * factor;
const same = times(1);

const lengths = (perMetre: number): Spelling[] =>
  (
    [
      ['m', /^(m|met(er|re|ro)s?)$/, 1],
      ['km', /^(km|(kilo|quil[oô])met(er|re|ro)s?)$/, 1000],
      ['cm', /^cm$/, 0.01],
      ['mm', /^mm$/, 0.001],
      ['ft', /^(ft|feet|foot|p[eé]s?|['′’])$/, FOOT_M],
      ['in', /^(in|inch(es)?|pol(egadas?)?|["″”]|'')$/, FOOT_M / 12],
      ['yd', /^(yd|(yard|jarda)s?)$/, 3 * FOOT_M],
      ['mi', /^(mi|(mile|milha)s?)$/, MILE_M],
    ] as const
  ).map(([symbol, typed, sizeM]) => [symbol, typed, times(sizeM * perMetre)]);

const watts = (size: number) => (value: number) =>
  value > 0
    ? round(wattsToDbm(value * size), 2)
    : refuse('A power in watts must be above zero. Try 0.1 W, or give dBm.');

/** Across 50 Ω, as the makers of handhelds state a sensitivity. */
const microvolts = (value: number) => watts(1 / 50)(1e-12 * value * Math.abs(value));

/** A dipole's gain. */
const DIPOLE_DBI = 2.15;

const SPELLINGS = {
  m: lengths(1),
  cm: lengths(100),
  dBm: [
    ['dBm', /^dbm$/, same],
    ['W', /^(w|watts?)$/, watts(1)],
    ['mW', /^mw$/, watts(1e-3)],
    ['kW', /^kw$/, watts(1e3)],
    ['dBW', /^dbw$/, (value) => value + 30],
    ['µV', /^[uµμ]v$/, microvolts],
  ],
  dBi: [
    ['dBi', /^dbi$/, same],
    ['dBd', /^dbd$/, (value) => value + DIPOLE_DBI],
  ],
  dB: [['dB', /^db$/, same]],
  'dB/decade': [['dB/decade', /^db(\/d[eé]c\p{L}*)?$/u, same]],
  MHz: [
    ['MHz', /^mhz$/, same],
    ['GHz', /^ghz$/, times(1000)],
    ['kHz', /^khz$/, times(0.001)],
  ],
  'dB/m': [
    ['dB/m', /^db\/m$/, same],
    ['dB/ft', /^db\/ft$/, times(1 / FOOT_M)],
    ['dB/km', /^db\/km$/, times(0.001)],
  ],
  'stems/ha': [
    ['/ha', /^\p{L}*\/(ha|hectare)$/u, same],
    ['/acre', /^\p{L}*\/(ac|acre)$/u, times(IMPERIAL['stems/ha'].size)],
  ],
  '°': [['°', /^([°º]|deg(rees?)?|graus?)$/, same]],
  '%': [['%', /^%$/, same]],
} satisfies Record<string, Spelling[]>;

export type Unit = keyof typeof SPELLINGS;

const NUMBER_AND_UNIT = /^(.*\d[.,]?)\s*([^\d\s.,]\D*?)\.?$/u;
const FEET_AND_INCHES = /^(\d+)\s*(?:['′’]|ft)\s*(\d+(?:[.,]\d+)?)\s*(?:["″”]|''|in)?$/i;

/**
 * A number with any unit of the same kind after it, in `unit`. A bare number is multiplied by `bareSize`.
 * @throws InputError that lists the units that would do.
 */
export function parseQuantity(typed: string, unit: Unit, bareSize = 1): number {
  const [, feet, inches] = FEET_AND_INCHES.exec(typed.trim()) ?? [];
  if (feet) return parseQuantity(`${Number(feet) + parseTypedNumber(inches) / 12} ft`, unit);
  const [, digits, word] = NUMBER_AND_UNIT.exec(typed.trim()) ?? [];
  if (!word) return round(parseTypedNumber(typed) * bareSize, 7);
  const spellings: Spelling[] = SPELLINGS[unit];
  // Megawatts must not pass for milliwatts.
  const spelt = word === 'MW' ? word : word.toLowerCase().replace(/\s/g, '');
  const [, , convert] =
    spellings.find(([, spelling]) => spelling.test(spelt)) ??
    refuse('"{text}" is not a unit that fits here. Use one of: {units}.', {
      text: excerpt(word),
      units: spellings.map(([symbol]) => symbol).join(', '),
    });
  return round(convert(parseTypedNumber(digits)), 7);
}
