import { excerpt, msg } from '../../../text/message';
import { settledBy } from '../../answers';
import type { ForestOptions, ForestReading } from '../../reading';
import type { Table } from '../../table';
import { joinNames, otherColumnsWarning } from '../headers';
import { convertLengths, readWrittenLengths } from '../lengths';
import { holdsNumbers } from '../numbers';
import { pairsOfColumns } from '../positions/coordinates';
import type { Located } from '../positions/locate';
import { median, takeSample } from '../sample';
import { chooseSizeUnits, shapeWarning } from './size-units';
import { passedOver } from './columns';
import { codesAmong, MEASURES, type SizeRole } from './possible-sizes';
import { lengthUnit } from '../units';

/** An inventory's sizes, by the row of the table. `girths` are the diameters that its circumferences give. */
export function readSizes(
  table: Table,
  columns: Record<SizeRole, number[]>,
  located: Located[],
  options: ForestOptions,
  reading: ForestReading,
) {
  function notePassedOver(role: SizeRole): void {
    if (options.columns?.[role]) return;
    for (const unused of passedOver(table, role, options, columns[role][0]))
      reading.warnings.push(
        settledBy(
          [role],
          msg('"{column}" is not used, as its values do not look like sizes of trees.', {
            column: excerpt(table.headers[unused]),
          }),
        ),
      );
  }
  function read(role: SizeRole) {
    const [column, ...others] = columns[role];
    if (others.length) reading.warnings.push(settledBy([role], otherColumnsWarning(table, column, others)));
    notePassedOver(role);
    if (column === undefined) return undefined;
    const chosen = role === 'height' ? options.heightUnit : options.diameterUnit;
    const { values, bare, ...written } = readWrittenLengths(
      table,
      column,
      located,
      MEASURES[role],
      options,
      chosen,
    );
    const codes = codesAmong(takeSample(values).filter(Number.isFinite));
    return {
      ...written,
      values: values.map((value) => (codes.includes(value) ? NaN : value)),
      bare: bare.filter((value) => !codes.includes(value)),
      role,
      header: table.headers[column],
      perDiameter: role === 'circumference' ? Math.PI : undefined,
    };
  }
  type Written = ReturnType<typeof read>;

  const diameters = read('diameter');
  const complete =
    diameters &&
    located.every(({ index }) => diameters.values[index] > 0 && lengthUnit(diameters.units[index] ?? 'm'));
  if (complete) {
    delete reading.columns.circumference;
    notePassedOver('circumference');
  }
  const [girths, heights] = [complete ? undefined : read('circumference'), read('height')];

  const [main, other] =
    (girths?.bare.length ?? 0) > (diameters?.bare.length ?? -1) ? [girths, diameters] : [diameters, girths];
  const { position } = located[0];
  const { diameterUnit, heightUnit } = chooseSizeUnits(position, main, heights);
  const otherUnit =
    other &&
    chooseSizeUnits(position, other, { header: '', bare: [], stated: diameterUnit === 'in' ? 'ft' : 'm' })
      .diameterUnit;

  function convert(written: Written) {
    if (!written) return undefined;
    const unit = (written === heights ? heightUnit : written === main ? diameterUnit : otherUnit) ?? 'm';
    const answer = written === heights ? 'heightUnit' : 'diameterUnit';
    return convertLengths(
      table,
      written,
      located,
      MEASURES[written.role],
      { unit, answers: [answer] },
      reading,
    );
  }
  const sizes = { diameters: convert(diameters), girths: convert(girths), heights: convert(heights) };
  const usual = (written: Written) =>
    median(takeSample(located).map(({ index }) => written?.values[index] ?? NaN));
  const strange = shapeWarning(usual(main), usual(heights));
  if (strange) reading.warnings.push(strange);
  return sizes;
}

/** Where sizes took their default, names the columns of numbers that might hold them. */
export function noteUnusedColumns(
  table: Table,
  lacking: SizeRole[],
  options: ForestOptions,
  reading: ForestReading,
): void {
  const roles = lacking.filter((role) => options.columns?.[role] === undefined);
  if (!roles.length) return;
  const positions = pairsOfColumns(table).flat();
  const used = Object.values(reading.columns);
  const unused = table.headers.filter(
    (header, column) => !used.includes(header) && !positions.includes(column) && holdsNumbers(table, column),
  );
  if (unused.length)
    reading.warnings.push(
      settledBy(
        roles,
        msg('Columns of numbers that are not used: {names}. If one holds the missing sizes, choose it.', {
          names: joinNames(unused),
        }),
      ),
    );
}
