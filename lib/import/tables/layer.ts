import { LIMITS } from '../../plan/limits';
import { InputError, refuse } from '../../text/message';
import type { Layer, Table } from '../table';

export type Progress = (fraction: number) => void;

export function damaged(): never {
  return refuse('It is damaged or cut short. Copy or export it again.');
}

export const holdsNothing = (): never =>
  refuse('It holds no points, polygons or rows. Export it again with its data.');

/** Whatever trips a parser, such as an offset past the end, is a fault of the file. */
export async function guarded<T>(parse: () => T | Promise<T>): Promise<T> {
  try {
    return await parse();
  } catch (error) {
    if (error instanceof InputError) throw error;
    return damaged();
  }
}

/** A layer that is parsed when first read, and only once. */
export function lazyLayer(about: Omit<Layer, 'read'>, parse: () => Table | Promise<Table>): Layer {
  let table: Promise<Table> | undefined;
  return { ...about, read: () => (table ??= guarded(parse)) };
}

export function checkRowCount(count: number): void {
  if (count > LIMITS.trees)
    refuse('It has more than {limit} rows. Cut it down to the area you need, or leave out the thin stems.', {
      limit: LIMITS.trees,
    });
}

/** Blank names become "Column 3", and repeated ones "name (2)". */
export function uniqueNames(names: string[]): string[] {
  const taken = new Map<string, number>();
  return names.map((text, i) => {
    const base = text.replace(/\s+/g, ' ').trim() || `Column ${i + 1}`;
    let [name, count] = [base, taken.get(base) ?? 1];
    while (taken.has(name)) name = `${base} (${++count})`;
    taken.set(base, count).set(name, taken.get(name) ?? 1);
    return name;
  });
}

export const dataView = (bytes: Uint8Array) => new DataView(bytes.buffer, bytes.byteOffset, bytes.length);

/** Like `subarray`, but never short. */
export const span = (bytes: Uint8Array, start: number, length: number) =>
  length >= 0 && start + length <= bytes.length ? bytes.subarray(start, start + length) : damaged();

export function refuseOtherSpreadsheet(): never {
  return refuse(
    'It is an .xls, .xlsb or .ods spreadsheet, or has a password. Save it as .xlsx or CSV, with no password.',
  );
}
