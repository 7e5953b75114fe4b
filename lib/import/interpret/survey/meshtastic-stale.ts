import { distanceM, longitudeNear, wrapLongitude, type Position } from '../../../geo/frame';
import { msg } from '../../../text/message';
import type { Reading } from '../../reading';
import type { Row, Table } from '../../table';
import { cellText } from '../cells';
import { columnOf } from './meshtastic-rows';

/** A longer step after repeats of one position shows that the radio moved on while the log did not. */
const JUMP_M = 25;
/** Slower or longer than this between two positions, the radio may have stood still or turned. */
const STEADY = { leastMPerS: 0.4, mostS: 600 };

/** One radio's position in each row that has one. */
interface Track {
  fixes: (Position | undefined)[];
  columns: { x: string; y: string };
}

/** Rows that share a position. The first is nearest in time to the fix. */
interface Run {
  position: Position;
  rows: number[];
  next?: Run;
}

function staleRuns({ fixes }: Track): Run[] {
  const runs: Run[] = [];
  fixes.forEach((position, i) => {
    const last = runs.at(-1);
    if (!position) return;
    if (last && String(position) === String(last.position)) return void last.rows.push(i);
    runs.push({ position, rows: [i] });
    if (last) last.next = runs.at(-1);
  });
  const left = runs.filter(
    ({ position, rows, next }) => rows.length > 1 && next && distanceM(position, next.position) > JUMP_M,
  );
  // Nothing follows the last run to tell, so it is taken to be like the others.
  return left.length ? [...left, ...runs.slice(-1)] : [];
}

/** NaN where the radio had no clock. */
function secondsReader(table: Table): (index: number) => number {
  const [date, time] = ['date', 'time'].map((name) => columnOf(table, name));
  return (index) => {
    const { cells } = table.rows[index];
    return Date.parse(`${date < 0 ? '2000-01-01' : cellText(cells[date])}T${cellText(cells[time])}Z`) / 1000;
  };
}

/** Where each later packet of a run was sent, if the radio went steadily to its next position. */
function interpolate(
  { position, rows: [first, ...later], next }: Run,
  secondsAt: (index: number) => number,
): Position[] | undefined {
  if (!next) return undefined;
  const spanS = secondsAt(next.rows[0]) - secondsAt(first);
  const shares = later.map((index) => (secondsAt(index) - secondsAt(first)) / spanS);
  const steady =
    spanS > 0 && spanS <= STEADY.mostS && distanceM(position, next.position) >= STEADY.leastMPerS * spanS;
  if (!steady || !shares.every((share) => share >= 0 && share <= 1)) return undefined;
  const [[x, y], [nextX, nextY]] = [position, next.position];
  return shares.map((share) => [
    wrapLongitude(x + share * (longitudeNear(nextX, x) - x)),
    y + share * (nextY - y),
  ]);
}

/** Meshtastic logs the last position that it knows. Packets that repeat one the radio had left are placed by their time, or left out. */
export function withFreshPositions(table: Table, tracks: Track[], reading: Reading): Table {
  const rows: (Row | undefined)[] = [...table.rows];
  const secondsAt = secondsReader(table);
  let placed = 0;
  for (const track of tracks) {
    const [x, y] = [track.columns.x, track.columns.y].map((header) => table.headers.indexOf(header));
    for (const run of staleRuns(track)) {
      // With two radios on the move, it is the logged distance that counts.
      const positions = tracks.length === 1 ? interpolate(run, secondsAt) : undefined;
      placed += positions?.length ?? 0;
      run.rows.slice(1).forEach((index, k) => {
        const row = table.rows[index];
        rows[index] = positions && {
          ...row,
          cells: row.cells.with(x, positions[k][0]).with(y, positions[k][1]),
        };
      });
    }
  }
  const kept = rows.filter((row) => row !== undefined);
  if (placed || kept.length < rows.length)
    reading.warnings.push(
      msg(
        'Meshtastic logs the last known position, and here it repeats and then jumps. Packets that were placed by their time, between two positions: {placed}. Those that could not be, and are left out: {dropped}. Next time, have the position updated more often.',
        { placed, dropped: rows.length - kept.length },
      ),
    );
  return { ...table, rows: kept };
}
