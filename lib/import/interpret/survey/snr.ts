// What a LoRa radio's SNR says, and the ways that loggers spoil it.
import { mean } from '../../../calibration/fitting/least-squares';
import { excerpt, msg } from '../../../text/message';
import type { Reading } from '../../reading';

/** No LoRa radio reports an SNR outside these. */
const [LEAST_DB, MOST_DB] = [-27, 20];
/** Meshtastic's "unknown". */
const UNKNOWN_SNR_DB = -32;
/** The radio's signed byte, read as unsigned: in quarters of a decibel, or in whole ones. */
const WRAPS_DB = [64, 256];
/** Below this SNR, an RSSI that still holds the noise has all but stopped falling. */
const NOISY_DB = 3;

const isLora = (db: number) => db >= LEAST_DB && db <= MOST_DB;

/** Some SNRs, with those that were logged as unsigned put right, and NaN for "unknown". Those of other radios stay as they are. */
export function mendedSnrs(values: Float64Array, header: string, reading: Reading): Float64Array {
  const known = values.filter((db) => Math.abs(db) < 300);
  const wrapOf = (db: number) => WRAPS_DB.find((wrapDb) => db < wrapDb && db - wrapDb >= UNKNOWN_SNR_DB) ?? 0;
  const [usual, wrapped] = [known.filter(isLora), known.filter((db) => wrapOf(db) > 0)];
  const unknown = known.filter((db) => db === UNKNOWN_SNR_DB).length;
  const lora =
    usual.length > 0 && known.length - usual.length - wrapped.length - unknown <= known.length / 50;
  if (!lora) return values;
  // A logger that wraps writes no negative value.
  const wraps = wrapped.length > 0 && usual.every((db) => db >= 0);
  const column = excerpt(header);
  if (wraps)
    reading.warnings.push(
      msg(
        '"{column}" has values that no LoRa radio reports: {count}. They are negative SNRs logged without their sign, so {logged} is read as {level} dB.',
        {
          column,
          count: wrapped.length,
          logged: wrapped[0],
          level: wrapped[0] - wrapOf(wrapped[0]),
        },
      ),
    );
  const mended = values.map((db) => (wraps ? db - wrapOf(db) : db));
  const count = mended.filter((db) => db === UNKNOWN_SNR_DB).length;
  if (count)
    reading.warnings.push(
      msg('Values of -32 in "{column}", which stand for an unknown SNR and are not used: {count}.', {
        column,
        count,
      }),
    );
  return mended.map((db) => (db === UNKNOWN_SNR_DB ? NaN : db));
}

/**
 * An RSSI counts the noise too, and so levels off while the SNR goes on falling. The signal is then their sum. Some
 * libraries have added the two already, and their RSSI falls as fast as the SNR.
 */
export function withSnrAdded<Other>(
  levels: (number | Other)[],
  snrsDb: Float64Array,
  reading: Reading,
): (number | Other)[] {
  const weak = levels.flatMap((level, i) =>
    typeof level === 'number' && isLora(snrsDb[i]) && snrsDb[i] < NOISY_DB ? { level, snrDb: snrsDb[i] } : [],
  );
  const under = weak.filter(({ snrDb }) => snrDb < 0).length;
  const [meanDbm, meanDb] = [mean(weak.map(({ level }) => level)), mean(weak.map(({ snrDb }) => snrDb))];
  const variance = mean(weak.map(({ snrDb }) => (snrDb - meanDb) ** 2));
  const slope = mean(weak.map(({ level, snrDb }) => (level - meanDbm) * (snrDb - meanDb))) / variance;
  if (!under || weak.length < 3 || !(variance >= 1 && slope < 0.6)) return levels;
  reading.warnings.push(
    msg(
      'The RSSI levels off at the noise, about {level} dBm. Where the SNR is negative, the signal is taken as RSSI + SNR. Rows: {count}.',
      {
        level: Math.round(meanDbm),
        count: under,
      },
    ),
  );
  return levels.map((level, i) =>
    typeof level === 'number' && isLora(snrsDb[i]) && snrsDb[i] < 0 ? level + snrsDb[i] : level,
  );
}
