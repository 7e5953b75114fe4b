import { safeFileName } from '@/lib/export/file-name';
import { WRITERS, type ExportExtension } from '@/lib/export/writers';
import { msg, refuse } from '@/lib/text/message';
import { currentPlan } from '../plan/store';
import { language } from '../workspace/i18n';
import { selectView, usePreferences } from '../workspace/preferences';
import { useWorkspace } from '../workspace/store';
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

export async function saveProjectFile(): Promise<void> {
  const plan = currentPlan();
  download(
    await runTask(msg('Saving the plan'), (tasks) => tasks.projectFile(plan)),
    safeFileName(plan.name, '.understory.json'),
  );
}

export async function exportAs(extension: ExportExtension): Promise<void> {
  const plan = currentPlan();
  if (!plan.transmitters.length) refuse('There is no map to export yet. Place a transmitter first.');
  const options = { ...selectView(usePreferences.getState()), language: language() };
  const file = await runTask(
    msg('Exporting: {format}', { format: WRITERS[extension].name }),
    (tasks, onProgress) => tasks.exportFile(extension, plan, options, onProgress),
  );
  if (file) download(file.blob, file.name);
}

export async function exportLinks(): Promise<void> {
  const plan = currentPlan();
  download(
    await runTask(msg('Listing the links'), (tasks) => tasks.linksTable(plan)),
    safeFileName(`${plan.name} links`, '.csv'),
  );
}

export async function sharePlan(): Promise<void> {
  const plan = currentPlan();
  const shared = await runTask(msg('Making the link'), (tasks) => tasks.share(plan));
  if (!shared) return;
  const link = shared.fragment && new URL(shared.fragment, location.href).href;
  useWorkspace.setState({ dialog: { kind: 'share', link } });
}
