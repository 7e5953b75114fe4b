import { mounted, mountWarnings } from '@/lib/import/antenna/mount';
import { msg, refuse } from '@/lib/text/message';
import { currentPlan } from '../plan/store';
import { activeTransmitter, editTransmitter } from '../plan/transmitter-edits';
import { notify } from '../workspace/notices';
import { select } from '../workspace/store';
import { runTask } from './tasks';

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
