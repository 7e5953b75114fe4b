import type { Box } from '../frame';

/** Where it holds, how well, and its `+towgs84` parameters. */
export type Shift = [area: Box, accuracyM: number, parameters: string];

export interface Datum {
  /** The EPSG name first, then ESRI's and other aliases. */
  names: string[];
  /** The best first. */
  shifts: Shift[];
  /** The official shift is a grid file, which the parameters only approach. */
  grid?: boolean;
}

export interface Registry {
  systems: Partial<Record<string, [name: string, definition: string, datum: number]>>;
  /** Systems whose WKT proj4 misreads, by their EPSG and ESRI names. */
  codesByName: Record<string, number>;
  compounds: Partial<Record<string, [horizontal: number, vertical: number]>>;
  /** The vertical systems that are not in metres. */
  verticalUnitsM: Partial<Record<string, number>>;
  datums: Record<string, Datum>;
}

export const loadRegistry = async (): Promise<Registry> =>
  (await import('./table.json')).default as unknown as Registry;

const plain = (name: string): string =>
  name
    .normalize('NFD')
    .toLowerCase()
    .replace(/^d_| ensemble$/g, '')
    .replace(/[^a-z0-9]/g, '');

/** By code, else by official name, else by an alias that only one datum has. */
export function findDatum({ datums }: Registry, name: string, code = ''): Datum | undefined {
  if (Object.hasOwn(datums, code)) return datums[code];
  const wanted = plain(name);
  const found = Object.values(datums).filter(({ names }) => names.some((other) => plain(other) === wanted));
  const official = found.find(
    ({ names }) => plain(names[0]) === wanted || names.includes(`D_${name.replace(/^D_/, '')}`),
  );
  return official ?? (found.length === 1 ? found[0] : undefined);
}
