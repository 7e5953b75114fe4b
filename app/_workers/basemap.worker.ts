import { unlessLfsPointer } from '@/lib/import/lfs-pointer';
import { refuse, type Message } from '@/lib/text/message';
import { expose } from '@/lib/threads/remote';
import { refuseToKeep, type KeptFile } from '../_basemap/kept';
import type { OnProgress } from './imports';

const reader = {
  /** Checks a basemap file, and puts it in the form in which it is kept. */
  async read(file: File, onProgress: OnProgress): Promise<{ kept: KeptFile; warnings: Message[] }> {
    const opening = unlessLfsPointer(new Uint8Array(await file.slice(0, 100).arrayBuffer()));
    const start = String.fromCharCode(...opening.subarray(0, 7));
    if (start === 'PMTiles') {
      const { box } = await (await import('../_basemap/archive')).openArchive(file);
      // A File may be stored as a mere reference, which breaks when the original is moved or deleted.
      const blob = await new Response(file.stream()).blob().catch(refuseToKeep);
      return { kept: { kind: 'pmtiles', blob, box }, warnings: [] };
    }
    if (/^(II|MM)/.test(start))
      return (await import('../_basemap/orthophoto')).readOrthophoto(file, onProgress);
    return refuse('This is neither a PMTiles file nor a GeoTIFF. Convert MBTiles with "pmtiles convert".');
  },
};

export type BasemapReader = typeof reader;

expose(reader);
