import { isMapped, serversOf, type Coverage } from '../coverage/result';
import { Frame } from '../geo/frame';
import { latticePoint } from '../geo/lattice';
import { measuredInCells, rangeReach } from '../land/range';
import type { ResolvedPlan } from '../land/resolve';
import { planLattice } from '../plan/extent';
import { shownTransmitters, type Plan } from '../plan/plan';
import { refuse } from '../text/message';
import { csvSources, csvText, writeCell } from './csv-text';

const COLUMNS = ['latitude', 'longitude', 'receivedDbm', 'treesCrossed', 'transmitter', 'extrapolated'];
/** Only where the range differs from cell to cell. */
const RANGE_COLUMNS = ['receivedLowDbm', 'receivedHighDbm'];
/** About 250 MB, which a browser can still hold. */
const MAX_ROWS = 5_000_000;

export function checkCsvSize(plan: Plan): void {
  const { columns, rows, cellM } = planLattice(plan);
  const inDiscs = shownTransmitters(plan).length * Math.PI * (plan.grid.radiusM / cellM) ** 2;
  const count = Math.ceil(Math.min(columns * rows, inDiscs));
  if (count > MAX_ROWS)
    refuse(
      'The CSV would have up to {count} rows, over the limit of {limit}. Export a GeoTIFF, or use larger cells.',
      { count, limit: MAX_ROWS },
    );
}

/** A row for each cell of the map, in pieces: west to east, then south to north. */
export function cellsCsv(resolved: ResolvedPlan, coverage: Coverage): (string | Uint8Array)[] {
  const { lattice, receivedDbm, treesCrossed, extrapolated, forestDb, hillsDb, direction } = coverage;
  const server = serversOf(coverage);
  const directionCell = direction ? `,${direction}` : '';
  const reachDbOf = rangeReach(resolved);
  const measuredAt = measuredInCells(resolved, lattice, server);
  function rangeCells(cell: number): string {
    if (!forestDb) return '';
    const reachDb = reachDbOf(forestDb[cell], hillsDb?.[cell], measuredAt(cell));
    const level = receivedDbm[cell];
    return Number.isNaN(level) ? ',,' : `,${(level - reachDb).toFixed(1)},${(level + reachDb).toFixed(1)}`;
  }
  const frame = new Frame(lattice.origin);
  const names = resolved.transmitters.map(({ id }) => writeCell(id));
  const sources = csvSources(resolved.plan);
  let lastCell = sources ? `,${writeCell(sources)}` : '';
  const encoder = new TextEncoder();
  const pieces: (string | Uint8Array)[] = [
    csvText(
      [
        ...COLUMNS,
        ...(forestDb ? RANGE_COLUMNS : []),
        ...(direction ? ['direction'] : []),
        ...(sources ? ['sources'] : []),
      ],
      [],
    ),
  ];
  for (let row = 0, cell = 0; row < lattice.rows; row++) {
    let lines = '';
    for (let column = 0; column < lattice.columns; column++, cell++) {
      if (!isMapped(coverage, cell)) continue;
      const [longitude, latitude] = frame.toPosition(...latticePoint(lattice, column + 0.5, row + 0.5));
      const facts = Number.isNaN(receivedDbm[cell])
        ? ',,,'
        : `${receivedDbm[cell].toFixed(2)},${treesCrossed[cell]},${names[server?.[cell] ?? 0]},${extrapolated[cell] > 0}`;
      lines += `${latitude.toFixed(8)},${longitude.toFixed(8)},${facts}${rangeCells(cell)}${directionCell}${lastCell}\r\n`;
      lastCell = lastCell.slice(0, 1);
    }
    pieces.push(encoder.encode(lines));
  }
  return pieces;
}
