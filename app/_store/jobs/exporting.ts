import { safeFileName } from '@/lib/export/file-name';
import { WRITERS, type ExportExtension } from '@/lib/export/writers';
import type { Shown } from '@/lib/plan/scenarios/design';
import { msg, refuse, type Message } from '@/lib/text/message';
import { titleOf } from '../../_workers/plan-facts';
import { currentPlan, planOnShow, storedPlan } from '../plan/store';
import { planAddresses } from '../workspace/servers';
import { language } from '../workspace/i18n';
import { notify } from '../workspace/notices';
import { selectView, usePreferences } from '../workspace/preferences';
import { useWorkspace } from '../workspace/store';
import { runTask } from './tasks';
import { useWorld } from './world';

export function download(blob: Blob | undefined, name: string): void {
  if (!blob) return;
  const link = Object.assign(document.createElement('a'), {
    href: URL.createObjectURL(blob),
    download: name,
  });
  link.click();
  setTimeout(URL.revokeObjectURL, 60_000, link.href);
}

export async function saveProjectFile(): Promise<void> {
  const plan = storedPlan();
  download(
    await runTask(msg('Saving the plan'), (tasks) => tasks.projectFile(plan)),
    safeFileName(plan.name, '.understory.json'),
  );
}

/** A result must not leave the app on half its data. */
function wholePlan(): Shown {
  if (useWorld.getState().status === 'fetching')
    refuse('The forest and hills are still arriving. Wait for them, or cancel the fetching.');
  return planOnShow();
}

async function exportFiles(extensions: ExportExtension[], format: Message): Promise<boolean> {
  const plan = wholePlan();
  if (!currentPlan().transmitters.length) refuse('There is no map to export yet. Place a transmitter first.');
  const options = { ...selectView(usePreferences.getState()), language: language() };
  const file = await runTask(msg('Exporting: {format}', { format }), (tasks, onProgress) =>
    tasks.exportFile(extensions, plan, options, onProgress),
  );
  if (file) download(file.blob, file.name);
  return Boolean(file);
}

export async function exportAs(extension: ExportExtension): Promise<void> {
  const { name, styled } = WRITERS[extension];
  if ((await exportFiles([extension], name)) && styled)
    notify({
      message: msg('For QGIS, keep its style in the same folder.'),
      action: { label: msg('Save the style'), run: () => exportAs('.qml') },
    });
}

export const exportForQgis = (): Promise<boolean> =>
  exportFiles(['.tif', '.geojson', '.qml'], msg('For QGIS'));

export async function exportLinks(): Promise<void> {
  const plan = wholePlan();
  download(
    await runTask(msg('Listing the links'), (tasks, onProgress) => tasks.linksTable(plan, onProgress)),
    safeFileName(`${titleOf(plan)} links`, '.csv'),
  );
}

export async function exportReceivers(): Promise<void> {
  const plan = wholePlan();
  download(
    await runTask(msg('Listing the receivers'), (tasks) => tasks.receiversTable(plan)),
    safeFileName(`${titleOf(plan)} receivers`, '.csv'),
  );
}

export async function exportSchedule(extension: '.csv' | '.gpx'): Promise<void> {
  const plan = wholePlan();
  if (!currentPlan().transmitters.length)
    refuse('There are no sites to list yet. Place a transmitter first.');
  download(
    await runTask(msg('Listing the sites'), (tasks) => tasks.scheduleFile(plan, extension, language())),
    safeFileName(`${titleOf(plan)} schedule`, extension),
  );
}

export async function exportComparison(): Promise<void> {
  const plan = wholePlan();
  download(
    await runTask(msg('Comparing the scenarios'), (tasks, onProgress) =>
      tasks.comparisonTable(plan, onProgress),
    ),
    safeFileName(`${plan.stored.name} scenarios`, '.csv'),
  );
}

export async function sharePlan(): Promise<void> {
  const plan = storedPlan();
  const shared = await runTask(msg('Making the link'), (tasks) => tasks.share(plan, planAddresses(plan)));
  if (!shared) return;
  const link = shared.fragment && new URL(shared.fragment, location.href).href;
  useWorkspace.setState({ dialog: { kind: 'share', link, hosts: shared.hosts } });
}
