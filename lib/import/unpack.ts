import { LIMITS } from '../plan/limits';
import { splitIntoBatches } from './batches';
import { readerByName } from './readers';
import { fileExtension } from './signature';
import type { NamedBytes } from './table';
import { listZip } from './tables/zip';

/** A zip with more is a collection, of which the user picks one layer. */
const MOST_IN_TURN = 5;

/** Beside other data, text and JSON are mostly notes. */
const isData = (name: string) =>
  fileExtension(name) === '.zip' || readerByName(name)?.extensions.includes(fileExtension(name));

/** The batches in a zip that holds a few separate files, or nothing if it is to be read as one. */
export function unpackSeveral(zip: Uint8Array): NamedBytes[][] | undefined {
  const batches = splitIntoBatches(listZip(zip, { bytes: LIMITS.fileBytes })).filter(([{ name }]) =>
    isData(name),
  );
  if (batches.length < 2 || batches.length > MOST_IN_TURN) return undefined;
  const withoutFolder = (name: string) => name.replace(/^.*\//, '');
  const distinct = new Set(batches.map(([{ name }]) => withoutFolder(name))).size === batches.length;
  return batches.map((batch) =>
    batch.map(({ name, load }) => ({
      name: distinct ? withoutFolder(name) : name.replaceAll('/', ' '),
      bytes: load(),
    })),
  );
}
