// Readings and places to take them, as files.
import type { NextSpot } from '../../calibration/next-spots';
import type { Plan } from '../../plan/plan';
import type { Survey } from '../../plan/survey';
import { ENGLISH, msg, render } from '../../text/message';
import { csvText } from '../csv-text';
import { gpx } from '../gpx';

const LEVEL_COLUMNS = { dBm: 'level_dbm', dB: 'level_db', snr: 'snr' };

/** A survey or a log of links, in columns that are read again as they are. */
export function surveyCsv({ unit, readings, unheard = [], links, transmitter, treeAtM }: Survey): string {
  const level = LEVEL_COLUMNS[unit];
  const rows: Record<string, unknown>[] = links
    ? links.map(({ from, to, levelDb = 'none', count }) => ({ from, to, [level]: levelDb, count }))
    : [...readings, ...unheard.map((spot) => ({ ...spot, levelDb: 'none', count: undefined }))].map(
        (spot) => ({
          latitude: spot.position?.[1],
          longitude: spot.position?.[0],
          distance_m: spot.distanceM,
          [level]: spot.levelDb,
          height_agl_m: spot.heightM,
          accuracy_m: spot.accuracyM,
          count: spot.count,
          transmitter,
          tree_at_m: treeAtM,
        }),
      );
  return csvText(
    Object.keys(rows[0] ?? { [level]: 0 }).filter(
      (column) => !rows.length || rows.some((row) => row[column] !== undefined),
    ),
    rows,
  );
}

export const nextSpotsGpx = (plan: Plan, spots: NextSpot[], language = ENGLISH): string =>
  gpx(
    plan,
    spots.map(({ position, transmitter, expectedDbm }, i) => ({
      id: render(msg('Spot {number}', { number: i + 1 }), language),
      kind: 'receiver',
      position,
      summary: render(
        msg('Listen to {id}, at about {level} dBm', { id: transmitter, level: Math.round(expectedDbm) }),
        language,
      ),
    })),
  );
