import type { NewTransmitter } from '../../plan/edits/transmitters';
import { RANGES, type Range } from '../../plan/limits';
import { excerpt, InputError, msg } from '../../text/message';
import { parseQuantity, type Unit } from '../../text/typed-units';
import type { OpenedFile, Reading, ReadOptions } from '../reading';
import type { NamedBytes, Table } from '../table';
import { isMissing } from './cells';
import { chosenColumns, columnsLike, otherColumnsWarning, type Role } from './headers';
import { holdsNumbers, readNumbers } from './numbers';
import { POINTS } from './points';
import { openSource, type Interpreter } from './source';

interface Nodes {
  points: (NewTransmitter & { row: number })[];
}

interface Figure extends Role {
  role: string;
  key: 'powerDbm' | 'gainDbi' | 'sensitivityDbm';
  unit: Unit;
  /** Finds a unit in a header. */
  stated: RegExp;
  /** Narrower than a plan allows, so that a wrong column or unit is noticed. */
  range: Range;
}

const FIGURES: Figure[] = [
  {
    role: 'power',
    key: 'powerDbm',
    names: [
      /\b(tx|transmit|output) ?(power|pwr)\b/,
      /\b(power|pwr|potencia)\b/,
      /^(tx )?(d ?bm|m ?w|w|watts)$/,
    ],
    not: /\b(rx|received|rssi|battery|bateria|source|supply|solar|eirp|erp|sensitivity)\b/,
    unit: 'dBm',
    stated: /(dbm|dbw|mw|kw|watts?|(?<![a-z])w|(?<=power|pwr)w)(?![a-z])/i,
    range: [-30, 70],
  },
  {
    role: 'gain',
    key: 'gainDbi',
    names: [/\b(gain|ganho)\b/, /^(antenn?a )?d ?b[id]$/],
    unit: 'dBi',
    stated: /(db[id])(?![a-z])/i,
    range: RANGES.gainDbi,
  },
  {
    role: 'sensitivity',
    key: 'sensitivityDbm',
    names: [/\b(sensitivity|sensibilidade)\b/],
    unit: 'dBm',
    stated: /(dbm|[uµμ]v)(?![a-z])/i,
    range: [-170, -40],
  },
];

/** Gives each node its value from one column. */
function readFigure(table: Table, figure: Figure, options: ReadOptions, reading: Reading & Nodes) {
  const chosen = chosenColumns(table, options, figure.role);
  const [column, ...others] =
    chosen ?? columnsLike(table, figure).filter((each) => holdsNumbers(table, each));
  if (column === undefined) return;
  const header = (reading.columns[figure.role] = table.headers[column]);
  if (others.length) reading.warnings.push(otherColumnsWarning(table, column, others));
  const stated = figure.stated.exec(header)?.[1];
  const { values, units } = readNumbers(table, column, options);
  const indexOfRow = new Map(table.rows.map(({ number }, index) => [number, index]));
  const bad: number[] = [];
  let assumed = false;
  for (const node of reading.points) {
    const index = indexOfRow.get(node.row)!;
    if (isMissing(table.rows[index].cells[column])) continue;
    assumed ||= !stated && !units[index];
    let value = NaN;
    try {
      value = parseQuantity(
        `${values[index]} ${units[index] ?? stated?.toLowerCase() ?? figure.unit}`,
        figure.unit,
      );
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
    }
    if (value >= figure.range[0] && value <= figure.range[1]) node[figure.key] = value;
    else bad.push(index);
  }
  if (assumed)
    reading.warnings.push(
      msg('"{column}" names no unit, so {unit} is assumed. For another, write it in the header.', {
        column: excerpt(header),
        unit: figure.unit,
      }),
    );
  if (bad.length)
    reading.warnings.push(
      msg(
        'Values in "{column}" that are not possible, and give way to the plan’s radio: {count}. The first is "{text}" in row {row}.',
        {
          column: excerpt(header),
          count: bad.length,
          text: excerpt(table.rows[bad[0]].cells[column]),
          row: table.rows[bad[0]].number,
        },
      ),
    );
}

const NODES: Interpreter<ReadOptions, Nodes> = {
  ...POINTS,
  async read(table, options, reading) {
    await POINTS.read(table, options, reading);
    for (const figure of FIGURES) readFigure(table, figure, options, reading);
  },
};

/** Opens a list of transmitters. Each may have a name, a height, a power, a gain and a sensitivity. */
export const openNodes = (
  files: NamedBytes[],
  onProgress?: (share: number) => void,
): Promise<OpenedFile<ReadOptions, Reading & Nodes>> => openSource(files, NODES, onProgress);

/** A list of nodes is short, and a large inventory is not read twice to find that out. */
const MAX_GUESSED_BYTES = 1e6;

const MEASURED = { names: [/\b(rssi|snr|rx|received|signal|sinal|level|nivel)\b/] };

/** Whether a file that came with no word of its purpose lists places with powers, and no measured level. */
export async function looksLikeNodes(files: NamedBytes[]): Promise<boolean> {
  if (files[0].bytes.length > MAX_GUESSED_BYTES) return false;
  const reading = await openNodes(files)
    .then((read) => read({}))
    .catch((error) => {
      if (!(error instanceof InputError)) throw error;
    });
  if (!reading) return false;
  const { points, headers } = reading;
  const powered = points.filter(({ powerDbm }) => powerDbm !== undefined && powerDbm >= 0);
  const others = { headers: headers.filter((header) => !/sensi/i.test(header)) };
  return 2 * powered.length > points.length && !columnsLike(others, MEASURED).length;
}
