import { escaped, tag } from '../../charts/svg';

/** Markup that is safe to write out. A plain string is always text, and is escaped. */
export interface Html {
  markup: string;
}

export type Content = Html | string | false | undefined | Content[];

export function renderMarkup(content: Content): string {
  if (!content) return '';
  if (Array.isArray(content)) return content.map(renderMarkup).join('');
  return typeof content === 'string' ? escaped(content) : content.markup;
}

/** An element, named as in CSS: `p`, or `p.note`. */
export function element(selector: string, ...content: Content[]): Html {
  const [name, ...classes] = selector.split('.');
  return { markup: tag(name, { class: classes.join(' ') || undefined }, renderMarkup(content)) };
}

export const section = (kind: string, title: string, ...content: Content[]): Html =>
  element(`section.${kind}`, element('h2', title), content);

export const swatch = (colour: string, shape: 'square' | 'dot'): Html => ({
  markup: tag('span', { class: shape, style: `background:${colour}` }),
});

/** A verdict, with a bar in the colour of its result. */
export const barred = (colour: string, ...content: Content[]): Html => ({
  markup: tag('div', { class: 'verdict', style: `border-color:${colour}` }, renderMarkup(content)),
});

/** A bulleted list, without the items that are empty. */
export const points = (items: Content[]): Content =>
  element(
    'ul.points',
    items.map((item) => item && element('li', item)),
  );

export interface Column<Row> {
  heading: string;
  /** Names and text may break anywhere, and numbers are set flush right. */
  kind: 'name' | 'text' | 'word' | 'number';
  cell(row: Row): Content;
}

export const tableHead = (columns: Omit<Column<never>, 'cell'>[]): Content =>
  element(
    'thead',
    element(
      'tr',
      columns.map(({ heading, kind }) => element(`th.${kind}`, heading)),
    ),
  );

/** Nothing without rows. */
export const table = <Row>(rows: Row[], columns: Column<Row>[]): Content =>
  rows.length > 0 &&
  element(
    'table',
    tableHead(columns),
    element(
      'tbody',
      rows.map((row) =>
        element(
          'tr',
          columns.map(({ cell, kind }) => element(`td.${kind}`, cell(row))),
        ),
      ),
    ),
  );

export type Fact = [name: string, value: Content];

export const facts = (list: (Fact | false | undefined)[]): Html =>
  element(
    'dl.facts',
    list.map((fact) => fact && element('div', element('dt', fact[0]), element('dd', fact[1]))),
  );

/** Cut in the middle, since long names often differ only at the end. */
export function shortened(text: string, maxLetters: number): string {
  const letters = [...text];
  if (letters.length <= maxLetters) return text;
  const tail = Math.floor(maxLetters / 3);
  return [...letters.slice(0, maxLetters - tail - 1), '…', ...letters.slice(-tail)].join('');
}
