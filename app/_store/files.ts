import { isAntennaFile } from '@/lib/formats/antenna/endings';
import { safeFileName } from '@/lib/formats/file-name';
import { msg, refuse } from '@/lib/text/message';
import type { Purpose } from '../_workers/imports';
import { loadAntenna } from './antenna-file';
import { attempt } from './notices';
import { startImport } from './importing';
import { openAsNew } from './opening';
import { currentPlan } from './plan';
import { runTask } from './tasks';

function download(blob: Blob | undefined, name: string): void {
  if (!blob) return;
  const link = Object.assign(document.createElement('a'), {
    href: URL.createObjectURL(blob),
    download: name,
  });
  link.click();
  setTimeout(URL.revokeObjectURL, 60_000, link.href);
}

/** Shows the browser's file chooser. */
export function chooseFiles(then: (files: File[]) => unknown): void {
  const input = Object.assign(document.createElement('input'), { type: 'file', multiple: true });
  input.addEventListener('change', () => input.files?.length && attempt(() => then([...input.files!])));
  input.click();
}

export const chooseImport = (purpose: Purpose): void => chooseFiles((files) => startImport(files, purpose));

/** Opens a project or a report as a plan, and previews anything else. */
export async function openFiles(files: File[]): Promise<void> {
  const [file] = files;
  if (isAntennaFile(file.name)) return loadAntenna(files);
  if (!/json$/i.test(file.name)) return startImport(files);
  const found = await runTask(msg('Reading {file}', { file: file.name }), (tasks) => tasks.readProject(file));
  if (found?.plan) await openAsNew(found.plan);
  else if (found) startImport(files);
}

export async function saveProjectFile(): Promise<void> {
  const plan = currentPlan();
  download(
    await runTask(msg('Saving the plan'), (tasks) => tasks.projectFile(plan)),
    safeFileName(plan.name, '.understory.json'),
  );
}

export async function exportReport(): Promise<void> {
  const plan = currentPlan();
  if (!plan.transmitters.length) refuse('There is no map to export yet. Place a transmitter first.');
  download(
    await runTask(msg('Making the report'), (tasks, onProgress) => tasks.report(plan, onProgress)),
    safeFileName(plan.name, '.geojson'),
  );
}

export async function exportLinks(): Promise<void> {
  const plan = currentPlan();
  download(
    await runTask(msg('Listing the links'), (tasks) => tasks.linksTable(plan)),
    safeFileName(`${plan.name} links`, '.csv'),
  );
}
