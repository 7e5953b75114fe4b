import type { ListedRadio } from '../../../plan/edits/lists/listed';
import { RANGES } from '../../../plan/limits';
import { CABLE_TYPES, CABLES } from '../../../radio/fittings';
import { msg } from '../../../text/message';
import { holdsNumbers } from '../numbers';
import { FAR_END, firstOf, pickColumn, placesWhere, textsIn, warn, wordsOf, type Sheet } from './columns';
import { convertFigures, readWritten } from './figures';
import { readLengths } from './heights';

const CABLE = '(cable|coax|feeder|feed ?line|cabo)';
const LOSS = [
  new RegExp(`\\b(${CABLE}|line|feed) ?loss(es|db)?\\b|\\bperdas? (d[eo] |no )?cabo\\b|^${CABLE} d ?b$`),
  /^([tr]x ?|system )?(loss(es)?|perdas?)( ?d ?b)?$/,
];
const LENGTH = [
  new RegExp(`\\b${CABLE} ?(length|len|run)|\\b(length of|comprimento d[eo]) ${CABLE}|^${CABLE} (m|ft)$`),
];
const TYPE = [new RegExp(`^(tipo d[eo] )?${CABLE}( ?(type|model))?$`)];

const plain = (text: string) => text.toLowerCase().replace(/[^a-z\d]/g, '');

/** Makers add a letter or two, as in RG-58C/U and LDF4-50A. */
const typeNamed = (text: string) =>
  CABLE_TYPES.find((type) => new RegExp(`^${plain(type)}[a-z]{0,2}$`).test(plain(text)));

function readLosses(sheet: Sheet) {
  const names = [...LOSS, sheet.of === 'transmitters' ? /^txl$/ : /^rxl$/];
  const column = pickColumn(
    sheet,
    'cableLoss',
    { names, not: FAR_END[sheet.of] },
    (each) => !/\b(per|100|m|ft)\b/.test(wordsOf(sheet, each)) && holdsNumbers(sheet.table, each),
  );
  if (column === undefined) return [];
  // Link budgets often write a loss with a minus.
  const cells = readWritten(sheet, column, RANGES.lossDb).map(
    (cell) => cell && { ...cell, value: Math.abs(cell.value) },
  );
  return convertFigures(sheet, column, cells, { unit: 'dB', range: RANGES.lossDb });
}

/** Each row's cable: its loss, or else its type and length. */
export function readCables(sheet: Sheet): Pick<ListedRadio, 'cableLossDb' | 'cableType' | 'cableM'>[] {
  const not = FAR_END[sheet.of];
  const losses = readLosses(sheet);
  const lengthColumn = pickColumn(sheet, 'cableLength', { names: LENGTH, not });
  const lengths = lengthColumn === undefined ? [] : readLengths(sheet, lengthColumn, RANGES.cableM);
  const column = pickColumn(
    sheet,
    'cableType',
    { names: TYPE, not },
    (each) => !holdsNumbers(sheet.table, each),
  );
  const texts = textsIn(sheet, column);
  const known = new Map([...new Set(texts)].map((text) => [text, text ? typeNamed(text) : undefined]));
  const unknown = placesWhere(texts, (text, i) => text && !known.get(text) && losses[i] === undefined);
  if (column !== undefined && unknown.length)
    warn(
      sheet,
      'cableType',
      msg(
        'Cables in "{column}" that are not known: {count}. The first is "{text}" in row {row}. Give their loss, or one of: {names}.',
        {
          ...firstOf(sheet, column, unknown),
          names: Object.keys(CABLES).join(', ').toUpperCase(),
        },
      ),
    );
  if (losses.some((loss, i) => loss !== undefined && (texts[i] || lengths[i])))
    warn(
      sheet,
      'cableLoss',
      msg('Where a row gives its cable’s loss, its type and length are not counted as well.'),
    );
  return sheet.located.map((_, i) => {
    if (losses[i] !== undefined) return { cableLossDb: losses[i] };
    const cableType = known.get(texts[i]);
    return texts[i] && !cableType ? {} : { cableType, cableM: lengths[i] };
  });
}
