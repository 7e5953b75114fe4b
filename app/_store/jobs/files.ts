import { isAntennaFile } from '@/lib/import/antenna/endings';
import { splitIntoBatches } from '@/lib/import/batches';
import { msg } from '@/lib/text/message';
import type { Purpose } from '../../_workers/imports';
import { loadAntenna } from './antenna-file';
import { attempt } from '../workspace/notices';
import { startImport, useImport } from './importing';
import { openAsNew } from '../persistence/opening';

import { runTask } from './tasks';

/** Shows the browser's file chooser. */
export function chooseFiles(then: (files: File[]) => unknown): void {
  const input = Object.assign(document.createElement('input'), { type: 'file', multiple: true });
  input.addEventListener('change', () => input.files?.length && attempt(() => then([...input.files!])));
  input.click();
}

export const chooseImport = (purpose: Purpose): void => chooseFiles((files) => startImport(files, purpose));

/** Opens a project or a report as a plan, and previews anything else. */
async function openBatch(files: File[]): Promise<void> {
  const [file] = files;
  if (isAntennaFile(file.name)) return loadAntenna(files);
  if (/\.pmtiles$/i.test(file.name)) return (await import('./basemap-file')).openBasemapFile(file);
  if (!/json$/i.test(file.name)) return startImport(files);
  const found = await runTask(msg('Reading {file}', { file: file.name }), (tasks) => tasks.readProject(file));
  if (found?.plan) await openAsNew(found.plan);
  else if (found) startImport(files);
}

const previewClosed = () =>
  new Promise<void>((done) => {
    const stop = useImport.subscribe(({ open }) => {
      if (open) return;
      stop();
      done();
    });
  });

/** Files that come together are previewed in turn. */
export async function openFiles(files: File[]): Promise<void> {
  for (const batch of splitIntoBatches(files)) {
    await openBatch(batch);
    if (useImport.getState().open) await previewClosed();
  }
}
