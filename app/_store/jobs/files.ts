import { acceptedExtensions, readerByName, type Ability } from '@/lib/import/readers';
import { msg } from '@/lib/text/message';
import type { Purpose } from '../../_workers/imports';
import { openAsNew } from '../persistence/opening';
import { attempt, reportFault } from '../workspace/notices';
import { loadAntenna } from './antenna-file';
import { startImport, useImport } from './importing';
import { runTask } from './tasks';

const ABILITIES: Record<Purpose, Ability[]> = {
  forest: ['openLayers', 'openForest'],
  areas: ['openLayers'],
  routes: ['openLayers'],
  candidates: ['openLayers'],
  survey: ['openLayers'],
  links: ['openLayers'],
  receivers: ['openLayers'],
  transmitters: ['openLayers'],
  terrain: ['openTerrain'],
  canopy: ['openCanopyMap'],
};

const INPUT_ID = 'file-chooser';

/** Shows the browser's file chooser, which offers files with some extensions first. */
export function chooseFiles(extensions: string[], then: (files: File[]) => unknown): void {
  // A phone's chooser has no way past the filter, and may bar extensions that it does not know.
  const accept = matchMedia('(pointer: fine)').matches ? extensions.join() : '';
  // iOS may collect an input that is not in the document while its chooser is open. Each stays until the next.
  document.getElementById(INPUT_ID)?.remove();
  const input = Object.assign(document.createElement('input'), {
    id: INPUT_ID,
    type: 'file',
    multiple: true,
    hidden: true,
    accept,
  });
  input.addEventListener('change', () => input.files?.length && attempt(() => then([...input.files!])));
  document.body.append(input);
  input.click();
}

export const chooseImport = (purpose: Purpose): void =>
  chooseFiles(acceptedExtensions(...ABILITIES[purpose]), (files) => openFiles(files, purpose));

export const chooseAntenna = (): void => chooseFiles(acceptedExtensions('readPattern'), loadAntenna);

export const chooseAnyFiles = (): void =>
  chooseFiles(
    [...acceptedExtensions('openLayers', 'openForest', 'openTerrain', 'readPattern'), '.pmtiles'],
    openFiles,
  );

/** Opens a project or a report as a plan, and takes a zip of several files apart. Gives what is left to offer. */
async function prepare(files: File[], purpose?: Purpose): Promise<File[][]> {
  const [file] = files;
  const label = msg('Reading {file}', { file: file.name });
  if (/\.zip$/i.test(file.name)) return (await runTask(label, (tasks) => tasks.splitZip(file))) ?? [];
  if (purpose || !/json$/i.test(file.name)) return [files];
  const found = await runTask(label, (tasks) => tasks.readProject(file));
  if (found?.plan) await openAsNew(found.plan);
  return found && !found.plan ? [files] : [];
}

async function offer(files: File[], purpose?: Purpose): Promise<void> {
  const [file] = files;
  if (!purpose && readerByName(file.name)?.readPattern) return loadAntenna(files);
  if (!purpose && /\.pmtiles$/i.test(file.name))
    return (await import('./basemap-file')).openBasemapFile(file);
  startImport(files, purpose);
}

const previewClosed = () =>
  new Promise<void>((done) => {
    const stop = useImport.subscribe(({ open }) => {
      if (open) return;
      stop();
      done();
    });
  });

/** Files that come together are offered in turn, after any plan among them, to which they may belong. */
export async function openFiles(files: File[], purpose?: Purpose): Promise<void> {
  const { splitIntoBatches } = await import('@/lib/import/batches');
  const batches: File[][] = [];
  for (const batch of splitIntoBatches(files)) batches.push(...(await prepare(batch, purpose)));
  for (const [turn, batch] of batches.entries()) {
    // The preview on show may be that of files which came later.
    while (turn && useImport.getState().open) await previewClosed();
    await offer(batch, purpose).catch(reportFault);
  }
}
