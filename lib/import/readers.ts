import { msg, type Message } from '../text/message';
import * as list from './list';
import type { Reader } from './reader';
import { fileExtension, type FileSignature } from './signature';

/** The methods of a reader that open a file. */
export type Ability = 'openLayers' | 'openForest' | 'openTerrain' | 'openCanopyMap' | 'readPattern';

const READERS: Reader[] = Object.values(list).sort((a, b) => a.order - b.order);

/** The readers that have one of these methods. */
export const readersThat = <A extends Ability>(...abilities: A[]) =>
  READERS.filter((reader): reader is Reader & Required<Pick<Reader, A>> =>
    abilities.some((ability) => reader[ability]),
  );

/** The reader that recognises a file. */
export const findReader = <A extends Ability>(ability: A, file: FileSignature) =>
  readersThat(ability).find((reader) => reader.recognise?.(file));

const listExtensions = ({ extensions, sharedExtensions = [] }: Reader): string[] => [
  ...extensions,
  ...sharedExtensions,
];

/** The reader that a file's name points to, whatever the file holds. */
export const readerByName = (name: string, readers = READERS): Reader | undefined =>
  readers.find((reader) => listExtensions(reader).includes(fileExtension(name)));

/** The reader that a file's name points to, if the file is a raster and not a table. */
export const rasterReaderByName = (name: string): Reader | undefined =>
  readerByName(name, readersThat('openForest', 'openTerrain'));

/** Whether one file is read along with another. Its extension replaces the other's, or follows it. */
export function isSidecarOf(main: string, other: string): boolean {
  const [whole, name] = [main.toLowerCase(), other.toLowerCase()];
  const stem = whole.slice(0, whole.length - fileExtension(whole).length);
  const sidecars = readerByName(main)?.sidecars ?? [];
  return (
    name !== whole && sidecars.some((extension) => name === stem + extension || name === whole + extension)
  );
}

/** What a file chooser should offer for some uses: the formats, their sidecars, and zips of tables. */
export function acceptedExtensions(...abilities: Ability[]): string[] {
  const own = readersThat(...abilities).flatMap((reader) => [
    ...listExtensions(reader),
    ...(reader.sidecars ?? []),
  ]);
  return [...new Set([...own, ...(abilities.includes('openLayers') ? ['.zip'] : [])])];
}

/** Such as "CSV, KML or GPX". */
export const listFormats = (ability: Ability): Message =>
  readersThat(ability)
    .map(({ label }) => label)
    .reduce((first, second, i, { length }) =>
      i < length - 1
        ? msg('{first}, {second}', { first, second })
        : msg('{first} or {second}', { first, second }),
    );
