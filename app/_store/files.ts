import { safeFileName } from '@/lib/formats/file-name';
import { msg, refuse } from '@/lib/text/message';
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
export function chooseFiles(then: (files: File[]) => void): void {
  const input = Object.assign(document.createElement('input'), { type: 'file' });
  input.addEventListener('change', () => input.files?.length && then([...input.files]));
  input.click();
}

export async function openFiles([file]: File[]): Promise<void> {
  const plan = await runTask(msg('Reading {file}', { file: file.name }), (tasks) => tasks.readProject(file));
  if (plan) await openAsNew(plan);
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
