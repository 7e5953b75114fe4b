import { distanceM, type Position } from '../../../geo/frame';
import { meshtasticCellM } from '../../../geo/meshtastic-grid';
import { ENGLISH, msg, refuse, type Message } from '../../../text/message';
import { lengthText } from '../../../text/units';
import type { Reading, ReadOptions } from '../../reading';
import type { Table } from '../../table';
import { readNumbers } from '../numbers';
import { median, quantiles, takeSample } from '../sample';
import { columnOf } from './meshtastic-rows';
import { withFreshPositions } from './meshtastic-stale';
import { distanceColumns, withoutRows } from './runs';

/** A radio that stands still wanders less than this by GPS under trees. */
const STILL_M = 50;
/** What a log says of one radio's position. */
function trackOf(table: Table, end: 'rx' | 'sender', options: ReadOptions) {
  const [x, y] = ['long', 'lat'].map((axis) => columnOf(table, `${end} ${axis}`));
  const [longitudes, latitudes] = [x, y].map(
    (column) => readNumbers(table, column, options, (value) => Math.abs(value) <= 180).values,
  );
  const logged = Array.from(longitudes, (east, i): Position | undefined =>
    Number.isFinite(east + latitudes[i]) && (east || latitudes[i]) ? [east, latitudes[i]] : undefined,
  );
  const cellsM = logged.map((position) => position && meshtasticCellM(position));
  const fixes = logged.map((position, i) => (cellsM[i] ? undefined : position));
  const some = takeSample(fixes.filter((fix) => fix !== undefined));
  const [longitude, latitude] = [0, 1].map((axis) => median(some.map((fix) => fix[axis])));
  const cellM = cellsM.find(Boolean);
  return {
    name: end === 'rx' ? msg('the receiver') : msg('the sender'),
    columns: { x: table.headers[x], y: table.headers[y] },
    /** For each row, unless it has none or a rounded one. */
    fixes,
    longitude,
    latitude,
    /** How far it strayed from where it mostly was: -1 if it never had a fix. */
    reachM: some.length ? quantiles(some.map((fix) => distanceM([longitude, latitude], fix)))(0.95) : -1,
    /** The size of the cells that it was rounded to, and how many of them it was in. */
    cell: cellM && lengthText(cellM, ENGLISH),
    cells: new Set(logged.filter((_, i) => cellsM[i]).map(String)).size,
  };
}

type Track = ReturnType<typeof trackOf>;

function refuseUntracked({ name, cell }: Track): never {
  if (cell)
    refuse(
      'Meshtastic rounded the positions of {radio} to cells of {cell}, so the walk is not in the log. Turn on precise location on the channel and walk again, or carry the radio that keeps the log.',
      { radio: name, cell },
    );
  return refuse(
    'The log holds no GPS position of {radio}, and the other radio did not move. Give the radio that you carry a GPS fix, or share the phone’s position with it, and walk again.',
    { radio: name },
  );
}

function stillNote({ reachM, cell, latitude, longitude }: Track): Message {
  if (reachM >= 0)
    return msg(
      'A Meshtastic range test. One radio stayed at latitude {latitude}, longitude {longitude}: the transmitter must stand there.',
      { latitude, longitude },
    );
  return cell
    ? msg(
        'A Meshtastic range test. Meshtastic rounded the position of the radio that stayed to the middle of a cell of {cell}, so the log does not say where it stood. Put the transmitter at its true place.',
        { cell },
      )
    : msg(
        'A Meshtastic range test. Only one radio has positions, so the transmitter must stand where the other did.',
      );
}

/**
 * The rows of one sender whose place is known, and the columns that give it: the position of the radio that moved, or
 * the distance if both did.
 */
export function placeByMovingEnd(
  table: Table,
  options: ReadOptions,
  reading: Reading,
): { table: Table; columns: Record<string, string> } {
  const [moving, still] = (['rx', 'sender'] as const)
    .map((end) => trackOf(table, end, options))
    .sort((a, b) => b.reachM - a.reachM);
  if (moving.reachM < 0 && !moving.cell && !still.cell)
    refuse(
      'The log holds no GPS position of either radio. Give the radio that you carry a GPS fix, or share the phone’s position with it, and walk again.',
    );
  // A radio that stands on the edge of a cell is seen in two.
  if (still.reachM < 0 && (moving.reachM < STILL_M || still.cells > 2))
    refuseUntracked(still.cell || !moving.cell ? still : moving);

  const both = still.reachM > Math.max(STILL_M, moving.reachM / 10);
  reading.warnings.push(
    both
      ? msg('Both radios moved, so the readings are taken by the distance between them, without positions.')
      : stillNote(still),
  );
  if (!both) return { table: withFreshPositions(table, [moving], reading), columns: moving.columns };
  const fresh = withFreshPositions(table, [moving, still], reading);
  const unplaced = new Set(table.rows.filter((_, i) => !moving.fixes[i] || !still.fixes[i]));
  return {
    table: withoutRows(fresh, reading, (row) =>
      unplaced.has(row) ? msg('One of its positions is missing or rounded.') : undefined,
    ),
    columns: { distance: table.headers[distanceColumns(table)[0]] ?? '', x: '' },
  };
}
