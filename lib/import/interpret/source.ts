import { excerpt, InputError, msg, refuse } from '../../text/message';
import { settledBy } from '../answers';
import type { OpenedFile, Reading, ReadOptions } from '../reading';
import type { Layer, NamedBytes, Table } from '../table';
import { openLayers } from '../tables/open';
import { indexOfName, joinNames } from './headers';
import { pairsOfColumns } from './positions/coordinates';
import { positionColumn, withGeometryFrom } from './positions/one-column';
import { Question } from './question';
import { previewRows } from './sample';

/** One use of a table: as trees, as receivers and so on. */
export interface Interpreter<Options, Extra> {
  /** What a reading holds while nothing is placed. */
  empty(): Extra;
  /** How well a layer suits. The highest is read unless the user names another. */
  suits(table: Table, name: string): number;
  /** Otherwise a layer of lines is refused. */
  takesLines?: boolean;
  /** Puts right the known faults of some program's files, before anything else looks at them. */
  mend?(table: Table, reading: Reading): Table;
  /** Fills in the reading. May throw a Question. */
  read(table: Table, options: Options, reading: Reading & Extra): Promise<void>;
}

export const hasPositions = (table: Table): boolean =>
  table.rows.some(({ point }) => point) ||
  pairsOfColumns(table).length > 0 ||
  positionColumn(table, {}) !== undefined;

/** A GPS file's tracks and routes are where its owner walked; the waypoints are what was marked. */
export const isTrail = (layerName: string): boolean => /^(track|route)/i.test(layerName);

async function interpret<Options extends ReadOptions, Extra>(
  interpreter: Interpreter<Options, Extra>,
  source: Table,
  options: Options,
  reading: Reading & Extra,
): Promise<void> {
  const table = interpreter.mend?.(source, reading) ?? source;
  const [{ number, problem }] = table.rows;
  if (table.delimiter && problem && table.rows.every((row) => row.problem))
    refuse('No row can be used. Row {row}: {reason}', { row: number, reason: problem });
  const column = positionColumn(table, options);
  if (column === undefined) return interpreter.read(table, options, reading);
  const columns = Object.fromEntries(
    Object.entries(options.columns ?? {}).filter(([role]) => role !== 'x' && role !== 'y'),
  );
  return interpreter.read(withGeometryFrom(table, column, reading), { ...options, columns }, reading);
}

/** In a file with no header, that is why a column cannot be found. */
const withoutHeader = (asked: Question['asked']): Question['asked'] =>
  asked.about === 'columns' && asked.message.answers?.length
    ? {
        ...asked,
        message: settledBy(
          asked.message.answers,
          msg(
            'It has no header row, so nothing says what its columns hold. Add a first row that names them, or choose among them as "Column 1", "Column 2" and so on.',
          ),
        ),
      }
    : asked;

/** Opens a file of any tabular kind for one use. Each layer is parsed at most once. */
export async function openSource<Options extends ReadOptions, Extra>(
  files: NamedBytes[],
  interpreter: Interpreter<Options, Extra>,
  onProgress?: (share: number) => void,
): Promise<OpenedFile<Options, Reading & Extra>> {
  const layers = await openLayers(files, onProgress);
  if (!layers.length) refuse('It holds no table or layer. Choose another file.');
  const names = layers.map(({ name }) => name);
  const isUsable = ({ geometry }: Layer) => interpreter.takesLines || geometry !== 'line';
  const tables = new Map<Layer, Promise<Table>>();
  const tableOf = (layer: Layer) => tables.get(layer) ?? tables.set(layer, layer.read()).get(layer)!;

  async function likeliest(): Promise<Layer[]> {
    const usable = layers.filter((layer) => isUsable(layer) && layer.rows !== 0);
    if (usable.length < 2) return [usable[0] ?? layers[0]];
    const scores: number[] = [];
    const faults: InputError[] = [];
    for (const layer of usable) {
      try {
        const table = await tableOf(layer);
        scores.push(table.rows.length ? interpreter.suits(table, layer.name) : -1);
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        // A broken layer may be the one that was meant, so another is not read in its place.
        if (layer.geometry === 'point') throw error;
        faults.push(error);
        scores.push(-2);
      }
    }
    if (faults.length === usable.length) throw faults[0];
    return usable.filter((_, i) => scores[i] === Math.max(...scores));
  }

  function named(name: string): Layer {
    return (
      layers[indexOfName(names, name)] ??
      refuse('There is no layer "{name}". Choose one of: {names}.', {
        name: excerpt(name),
        names: joinNames(names),
      })
    );
  }

  return async (options) => {
    const likely = options.layer ? [named(options.layer)] : await likeliest();
    const [layer] = likely;
    const table = await tableOf(layer);
    const reading: Reading & Extra = {
      layers: names,
      layer: likely.length > 1 ? undefined : layer.name,
      headers: table.headers,
      sample: previewRows(table),
      columns: {},
      skipped: [],
      warnings: [...table.warnings],
      ...interpreter.empty(),
    };
    try {
      if (likely.length > 1)
        throw new Question(
          'layer',
          settledBy(
            ['layer'],
            msg('Several layers could be meant. Choose one of: {names}.', {
              names: joinNames(likely.map(({ name }) => name)),
            }),
          ),
        );
      if (layers.length > 1 && !options.layer)
        reading.warnings.push(
          msg('Of {count} layers, "{name}" is read.', { count: layers.length, name: excerpt(layer.name) }),
        );
      if (!table.rows.length && layers.length === 1) refuse('It has no rows below the header. Add some.');
      if (!table.rows.length || !isUsable(layer))
        throw new Question(
          'layer',
          settledBy(
            layers.length > 1 ? ['layer'] : [],
            msg('The layer "{name}" holds no points or polygons. Choose another layer or file.', {
              name: excerpt(layer.name),
            }),
          ),
        );
      await interpret(interpreter, table, options, reading);
      reading.skipped.sort((a, b) => a.row - b.row);
    } catch (error) {
      if (!(error instanceof Question)) throw error;
      Object.assign(reading, interpreter.empty(), {
        question: table.headerless ? withoutHeader(error.asked) : error.asked,
        skipped: [],
        bbox: undefined,
      });
    }
    return reading;
  };
}
