import { expect } from 'vitest';
import { openLayers } from '@/lib/import/tables/open';

export const bytesOf = (content) =>
  typeof content === 'string' ? new TextEncoder().encode(content) : content;

/** The layers of files given as { name: text or bytes }. */
export const open = (files) =>
  openLayers(Object.entries(files).map(([name, content]) => ({ name, bytes: bytesOf(content) })));

export const read = async (files) => (await open(files))[0].read();

/** Each row as { header: cell }. */
export const recordsOf = ({ headers, rows }) =>
  rows.map(({ cells }) => Object.fromEntries(headers.map((header, i) => [header, cells[i]])));

export const refusal = (pattern) => ({ name: 'InputError', message: expect.stringMatching(pattern) });
