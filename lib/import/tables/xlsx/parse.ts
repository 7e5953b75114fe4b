import { refuse } from '../../../text/message';
import type { Cell, Layer, Row, Table } from '../../table';
import { detectLayout, isBlank, nameHeaders, SAMPLE_ROWS } from '../header';
import { checkRowCount, damaged, lazyLayer, refuseOtherSpreadsheet, type Progress } from '../layer';
import { findAll, findChild, readXml, type XmlElement } from '../xml';
import type { Source } from '../zip';

interface Workbook {
  strings: string[];
  /** Whether each cell style shows a date. */
  dates: boolean[];
  from1904: boolean;
}

const DAY_MS = 86_400_000;

/** Phonetic runs (`rPh`) are not part of the text. */
const textOf = (item: XmlElement | undefined) =>
  (item?.children ?? [])
    .map((part) => (part.name === 't' ? part.text : part.name === 'r' ? findChild(part, 't')?.text : ''))
    .join('')
    .replace(/_x([\da-f]{4})_/gi, (_, code: string) => String.fromCharCode(parseInt(code, 16)));

/** The built-in format numbers are those of ECMA-376, part 1, 18.8.30. */
function dateStyles(styles: XmlElement | undefined): boolean[] {
  const codes = new Map(
    findAll(findAll(styles, 'numFmts')[0], 'numFmt').map(({ attributes }) => [
      Number(attributes.numFmtId),
      attributes.formatCode,
    ]),
  );
  return findAll(findAll(styles, 'cellXfs')[0], 'xf').map(({ attributes }) => {
    const id = Number(attributes.numFmtId);
    const code = codes.get(id);
    if (code === undefined) return (id >= 14 && id <= 22) || (id >= 45 && id <= 47);
    return /[dmyhs]/i.test(code.replace(/"[^"]*"|\[[^\]]*\]|[\\_*]./g, ''));
  });
}

function readCell(cell: XmlElement, { strings, dates, from1904 }: Workbook): Cell {
  const { t: type = 'n', s: style = 0 } = cell.attributes;
  if (type === 'inlineStr') return textOf(findChild(cell, 'is'));
  const text = findChild(cell, 'v')?.text;
  if (!text) return undefined;
  if (type === 's') return strings[Number(text)] ?? damaged();
  if (type === 'b') return text === '1' ? 'TRUE' : 'FALSE';
  const value = Number(text);
  if (type !== 'n' || !Number.isFinite(value)) return text;
  if (!dates[Number(style)]) return value;
  const epoch = from1904 ? Date.UTC(1904, 0, 1) : Date.UTC(1899, 11, value < 60 ? 31 : 30);
  const date = new Date(Math.round((epoch + value * DAY_MS) / 1000) * 1000);
  return Number.isNaN(date.getTime()) ? value : date.toISOString().replace(/(T00:00:00)?\.000Z$/, '');
}

function readSheet(bytes: Uint8Array, workbook: Workbook, onProgress?: Progress): Table {
  const all: Row[] = [];
  let [number, width] = [0, 0];
  const take = ({ name, attributes, children }: XmlElement) => {
    if (name !== 'row') return false;
    number = Number(attributes.r ?? number + 1);
    const cells: Cell[] = [];
    let column = 0;
    for (const cell of children) {
      const letters = /^[A-Z]{1,3}/.exec(cell.attributes.r ?? '')?.[0];
      column = letters
        ? [...letters].reduce((sum, letter) => sum * 26 + letter.charCodeAt(0) - 64, 0)
        : column + 1;
      const value = readCell(cell, workbook);
      if (value !== undefined && value !== '') cells[column - 1] = value;
    }
    width = Math.max(width, cells.length);
    if (!isBlank(cells)) checkRowCount(all.push({ number, cells }) - SAMPLE_ROWS);
    return true;
  };
  readXml(bytes, take, onProgress);
  const { header, firstData } = detectLayout(all);
  const rows = all.slice(firstData);
  if (!rows.length) refuse('The sheet has no rows of data. Choose another sheet or file.');
  return {
    headers: nameHeaders(all[header]?.cells ?? [], width),
    rows,
    headerless: header < 0,
    warnings: [],
  };
}

/** The path in the package that `target` names, seen from the part at `from`. */
const resolvePath = (from: string, target: string): string =>
  target
    .split('/')
    .reduce(
      (path, step) => (step === '..' ? path.slice(0, -1) : step && step !== '.' ? [...path, step] : path),
      target.startsWith('/') ? [] : from.split('/').slice(0, -1),
    )
    .join('/');

export function openXlsx(entries: Source[], onProgress?: Progress): Layer[] {
  const entryAt = (path: string) => entries.find(({ name }) => name.toLowerCase() === path.toLowerCase());
  const xmlOf = (entry: Source | undefined) => entry && readXml(entry.load());
  /** What a part points to, or with no path the package itself. */
  function linksOf(path: string) {
    const rels = xmlOf(entryAt(path.replace(/[^/]*$/, '_rels/$&.rels')));
    return findAll(rels, 'Relationship').map(({ attributes: { Id, Type = '', Target = '' } }) => ({
      id: Id,
      type: Type.split('/').pop(),
      entry: entryAt(resolvePath(path, Target)),
    }));
  }
  const main =
    linksOf('').find(({ type }) => type === 'officeDocument')?.entry ??
    entryAt('xl/workbook.xml') ??
    damaged();
  if (/\.bin$/i.test(main.name)) refuseOtherSpreadsheet();
  const [book, links] = [xmlOf(main), linksOf(main.name)];
  const partOf = (type: string) => xmlOf(links.find((link) => link.type === type)?.entry);
  const workbook = {
    strings: findAll(partOf('sharedStrings'), 'si').map(textOf),
    dates: dateStyles(partOf('styles')),
    from1904: /^(1|true)$/.test(findAll(book, 'workbookPr')[0]?.attributes.date1904 ?? ''),
  };
  return findAll(book, 'sheet').flatMap(({ attributes }) => {
    const id = Object.entries(attributes).find(([key]) => key.endsWith(':id'))?.[1];
    const { type, entry } = links.find((link) => link.id === id) ?? damaged();
    if (type !== 'worksheet') return [];
    return [
      lazyLayer({ name: attributes.name ?? '' }, () =>
        readSheet((entry ?? damaged()).load(), workbook, onProgress),
      ),
    ];
  });
}
