import { escaped, tag } from '../charts/svg';

/** An element that holds other elements. */
export const parent = (name: string, children: string[], attributes = {}): string =>
  tag(name, attributes, `\n${children.join('\n')}\n`);

/** An element for each key, in order, with the value as its text. */
export const fields = (values: Record<string, string | number>): string =>
  Object.entries(values)
    .map(([name, value]) => tag(name, {}, escaped(String(value))))
    .join('');

export const xmlFile = (root: string): string => `<?xml version="1.0" encoding="UTF-8"?>\n${root}\n`;
