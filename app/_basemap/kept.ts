import type { Box } from '@/lib/geo/frame';
import { refuse } from '@/lib/text/message';
import { connection } from '../_browser/connection';

/** An orthophoto cut into Web Mercator tiles, which lie end to end in `blob`. */
export interface Pyramid {
  kind: 'pyramid';
  blob: Blob;
  /** The start and end of each tile, by `z/x/y`. */
  index: Map<string, [number, number]>;
  tileSize: number;
  minzoom: number;
  maxzoom: number;
  box: Box;
}

export type KeptFile = Pyramid | { kind: 'pmtiles'; blob: Blob; box: Box };

export const refuseToKeep = (): never =>
  refuse('The browser has no room for it, or blocks storage. Free some space, or use a smaller area.');

/** Apart from the plans, so that a large file never holds up their saving. */
const withDatabase = connection<{ files: { key: string; value: KeptFile } }>('understory-basemap', (db) =>
  db.createObjectStore('files'),
);

export const keptFile = (id: string): Promise<KeptFile | undefined> =>
  withDatabase((db) => db.get('files', id));

export const keepFile = (id: string, file: KeptFile): Promise<unknown> =>
  withDatabase((db) => db.put('files', file, id));

export const dropFile = (id: string): Promise<void> => withDatabase((db) => db.delete('files', id));
