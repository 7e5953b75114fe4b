import { longitudeNear, type Box } from '@/lib/geo/frame';
import { aboutFile, msg, type Message } from '@/lib/text/message';
import { randomId } from '@/lib/threads/bulk';
import { Connection } from '@/lib/threads/remote';
import type { OwnFile } from '../../_basemap/basemaps';
import { dropFile, keepFile, refuseToKeep } from '../../_basemap/kept';
import type { BasemapReader } from '../../_workers/basemap.worker';
import { startWorker } from '../../_workers/threads';
import { askToPersist } from '../persistence/persist';
import { notify } from '../workspace/notices';
import { prefer } from '../workspace/preferences';
import { useWorkspace } from '../workspace/store';
import { runTask } from './tasks';

export const showBox = (box: Box): void => useWorkspace.setState({ focus: [...box] });

function holdsCentre([west, south, east, north]: Box): boolean {
  const [longitude, latitude] = useWorkspace.getState().centre;
  const near = longitudeNear(longitude, (west + east) / 2);
  return near >= west && near <= east && latitude >= south && latitude <= north;
}

function announce(file: string, box: Box, warnings: Message[]): void {
  notify(
    holdsCentre(box)
      ? { message: msg('{file} is now the basemap.', { file }) }
      : {
          message: msg('{file} is now the basemap, but it lies away from the middle of this view.', { file }),
          action: { label: msg('Show the basemap'), run: () => showBox(box) },
        },
  );
  for (const message of warnings) notify({ message, fault: true });
}

/** Only the file that is replaced is dropped, since another tab may be about to use one that it has just stored. */
async function replaceFile(basemapFile?: OwnFile): Promise<void> {
  let before: OwnFile | undefined;
  prefer((now) => {
    before = now.basemapFile;
    return { basemapFile, ...(basemapFile ? { basemap: 'file' } : { basemap: 'none', choseBasemap: true }) };
  });
  if (before) await dropFile(before.id);
}

/** Makes a PMTiles file or an orthophoto the basemap. The one before stays until the new one is read and stored. */
export async function openBasemapFile(file: File): Promise<void> {
  const id = randomId();
  const reader = new Connection<BasemapReader>(startWorker('basemap'));
  const found = await runTask(msg('Reading {file}', { file: file.name }), (_, onProgress) =>
    aboutFile(file.name, async () => {
      const read = await reader.call((remote) => remote.read(file, onProgress));
      await keepFile(id, read.kept).catch(refuseToKeep);
      return read;
    }),
  );
  reader.close();
  if (!found) return;
  const { box } = found.kept;
  const replacing = replaceFile({ id, name: file.name, box });
  announce(file.name, box, found.warnings);
  askToPersist();
  await replacing;
}

export const removeFile = (): Promise<void> => replaceFile();
