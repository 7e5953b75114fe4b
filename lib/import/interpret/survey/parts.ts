// One file as several surveys: a column for each station, or a column that names them.
import { radioFinder } from '../../../calibration/measured/logged-radios';
import type { KnownRadio } from '../../../plan/survey';
import { excerpt, refuse } from '../../../text/message';
import type { Table } from '../../table';
import { indexOfName, joinNames } from '../headers';
import { holdsNumbers } from '../numbers';
import { plainLevels } from './level-cells';
import { levelColumns, subjectOf, unitNamed } from './levels';

export interface PartOptions {
  radios?: KnownRadio[];
  /** For each of a reading's `sources`, the id of the transmitter that it is of. Without it, they are matched by name. */
  heard?: Record<string, string>;
}

/** Gives the one transmitter that any of some names stands for. */
export function transmitterFinder(radios: KnownRadio[] = []): (...names: string[]) => string | undefined {
  const find = radioFinder(radios.filter(({ receiver }) => !receiver));
  return (...names) => names.map(find).find(({ length }) => length === 1)?.[0].id;
}

/** The headers of the columns that each hold the levels of another station, if there are several or the one names its station. */
export function stationColumns(table: Table, { radios, heard = {} }: PartOptions): string[] {
  const { headers } = table;
  const find = transmitterFinder(radios);
  const named = [...headers.keys()].filter(
    (column) =>
      (find(headers[column]) !== undefined || Object.hasOwn(heard, headers[column])) &&
      holdsNumbers(plainLevels(table, column), column),
  );
  const ofLevels = levelColumns(table, 0).filter((column) => subjectOf(headers[column]));
  const absolute = ofLevels.filter((column) => unitNamed(headers[column]) !== 'snr');
  const columns = [...new Set([...named, ...(absolute.length ? absolute : ofLevels)])].sort((a, b) => a - b);
  const isOnly = (column: number) =>
    column === levelColumns(table)[0] && find(subjectOf(headers[column])) !== undefined;
  return columns.length > 1 || columns.some(isOnly) ? columns.map((column) => headers[column]) : [];
}

/** The sources that are read, each with its transmitter. `namesOf` gives what else a source is called. */
export function assignSources(
  sources: string[],
  { radios, heard }: PartOptions,
  namesOf: (source: string) => string[],
): [source: string, id: string][] {
  const find = transmitterFinder(radios);
  if (!heard)
    return sources.flatMap((source) => {
      const id = find(source, ...namesOf(source));
      return id === undefined ? [] : [[source, id]];
    });
  return Object.entries(heard).flatMap(([name, id]) => {
    const source =
      sources[indexOfName(sources, name)] ??
      sources.find((each) => indexOfName(namesOf(each), name) >= 0) ??
      refuse('There is no column or sender "{name}". Choose one of: {names}.', {
        name: excerpt(name),
        names: joinNames(sources),
      });
    return id ? [[source, id]] : [];
  });
}
