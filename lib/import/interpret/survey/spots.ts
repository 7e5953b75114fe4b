import { mean } from '../../../calibration/fitting/least-squares';
import { averageRepeats, distinctSpots, spotOf } from '../../../calibration/measured/repeats';
import { groupBy } from '../../../lists/group';
import { LIMITS } from '../../../plan/limits';
import type { SurveyReading, SurveySpot } from '../../../plan/survey';
import { msg, refuse } from '../../../text/message';
import { round } from '../../../text/numbers';
import { settledBy } from '../../answers';
import type { Reading } from '../../reading';

/** Fading alone gives repeats at one spot a standard deviation of under 6 dB. */
const MIXED_DB = 10;

/** One entry for each spot. What was joined goes into `reading`. */
export function joinRepeats(heard: SurveyReading[], silent: SurveySpot[], reading: Reading) {
  const [spots, unheard] = [averageRepeats(heard, spotOf), distinctSpots(silent)];
  if (spots.length + unheard.length > LIMITS.readings)
    refuse('It has readings at {count} spots, over the limit of {limit}. Thin them out, or split the file.', {
      count: spots.length + unheard.length,
      limit: LIMITS.readings,
    });
  const atSpots = groupBy(heard.keys(), (i) => spotOf(heard[i]));
  const repeats = heard.length - atSpots.size;
  if (repeats) {
    reading.warnings.push(
      msg('Repeats at one spot are averaged. Readings: {count}. Spots: {spots}.', {
        count: heard.length,
        spots: spots.length,
      }),
    );
    const squares = [...atSpots.values()].flatMap((members) => {
      const levelsDb = members.map((i) => heard[i].levelDb);
      const meanDb = mean(levelsDb);
      return levelsDb.map((db) => (db - meanDb) ** 2);
    });
    const spreadDb = Math.sqrt(squares.reduce((sum, square) => sum + square) / repeats);
    if (repeats >= 3 && spreadDb > MIXED_DB)
      reading.warnings.push(
        settledBy(
          ['senderColumn'],
          msg(
            'Levels at one spot differ by about {spread} dB, which is more than fading explains. If the file mixes gateways or senders, choose the column that tells them apart.',
            { spread: Math.round(spreadDb) },
          ),
        ),
      );
  }
  return { readings: spots.map((spot) => ({ ...spot, levelDb: round(spot.levelDb, 4) })), unheard };
}
