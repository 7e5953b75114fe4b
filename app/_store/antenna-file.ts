import { mounted, mountWarnings } from '@/lib/formats/antenna/mount';
import { msg, refuse } from '@/lib/text/message';
import { notify } from './notices';
import { currentPlan } from './plan';
import { runTask } from './tasks';
import { activeTransmitter, editTransmitter } from './transmitter-edits';
import { select } from './workspace';

/** Gives the transmitter in hand the pattern in some files. */
export async function loadAntenna(files: File[]): Promise<void> {
  const transmitter =
    activeTransmitter(currentPlan()) ?? refuse('Place a transmitter first, then load its antenna.');
  const read = await runTask(msg('Reading {file}', { file: files[0].name }), (tasks) =>
    tasks.readAntenna(files),
  );
  if (!read) return;
  const { id } = transmitter;
  editTransmitter(id, mounted(read, transmitter));
  select({ kind: 'transmitter', id });
  for (const message of mountWarnings(read, currentPlan())) notify({ message });
}
