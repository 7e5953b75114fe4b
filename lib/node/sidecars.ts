import { readdirSync, statSync } from 'node:fs';
import { basename, join, parse } from 'node:path';
import { isSidecarOf, readerByName } from '../import/readers';
import type { NamedBytes } from '../import/table';
import { checkTotalSize } from '../plan/limits';
import { readFileWith, withFile } from './files';

/** What a plan calls the data that came from a file. */
export const sourceName = (path: string): string => basename(path).slice(0, 100);

const load = (path: string) => readFileWith(path, (bytes) => ({ name: basename(path), bytes }));

/** The tiles of a point cloud in a folder, or its files that are each one row, if the path is such a folder. */
function tilesIn(path: string): string[] {
  if (!statSync(path, { throwIfNoEntry: false })?.isDirectory()) return [];
  const names = readdirSync(path).sort();
  const tiles = names.filter((name) => readerByName(name)?.tiled);
  return (tiles.length ? tiles : names.filter((name) => readerByName(name)?.oneRowEach)).map((name) =>
    join(path, name),
  );
}

/** A file and its sidecars. `more` are further tiles of a point cloud, and a folder stands for the tiles in it. */
export async function withSidecars(named: string, more: string[] = []): Promise<NamedBytes[]> {
  const inFolder = await withFile(named, () => tilesIn(named));
  const [path, ...tiles] = [...(inFolder.length ? inFolder : [named]), ...more];
  if (tiles.length)
    await withFile(named, () =>
      checkTotalSize([path, ...tiles].map((each) => statSync(each, { throwIfNoEntry: false })?.size ?? 0)),
    );
  const files = [await load(path)];
  for (const tile of tiles) files.push(await load(tile));
  const { dir, base } = parse(path);
  if (readerByName(path)?.sidecars)
    for (const each of readdirSync(dir || '.'))
      if (isSidecarOf(base, each)) files.push(await load(join(dir, each)));
  return files;
}
