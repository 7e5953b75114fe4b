import { splitIntoBatches } from '@/lib/import/batches';
import { acceptedExtensions, readerByName, type Ability } from '@/lib/import/readers';
import { msg } from '@/lib/text/message';
import type { Purpose } from '../../_workers/imports';
import { openAsNew } from '../persistence/opening';
import { attempt } from '../workspace/notices';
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
  chooseFiles(acceptedExtensions(...ABILITIES[purpose]), (files) => startImport(files, purpose));

export const chooseAntenna = (): void => chooseFiles(acceptedExtensions('readPattern'), loadAntenna);

export const chooseAnyFiles = (): void =>
  chooseFiles(
    [...acceptedExtensions('openLayers', 'openForest', 'openTerrain', 'readPattern'), '.pmtiles'],
    openFiles,
  );

/** Opens a project or a report as a plan, and previews anything else. */
async function openBatch(files: File[]): Promise<void> {
  const [file] = files;
  // SPLAT! keeps the patterns of its sites beside them.
  if (files.some(({ name }) => readerByName(name)?.oneRowEach)) return startImport(files);
  if (readerByName(file.name)?.readPattern) return loadAntenna(files);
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
