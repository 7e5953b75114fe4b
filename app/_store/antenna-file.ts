import { msg, refuse } from '@/lib/text/message';
import { notify } from './notices';
import { currentPlan } from './plan';
import { runTask } from './tasks';
import { activeTransmitter, editTransmitter } from './transmitter-edits';
import { select } from './workspace';

/** Gives the transmitter in hand the pattern in some files. */
export async function loadAntenna(files: File[]): Promise<void> {
  const {
    id,
    gainDbi,
    antenna: before,
  } = activeTransmitter(currentPlan()) ?? refuse('Place a transmitter first, then load its antenna.');
  const read = await runTask(msg('Reading {file}', { file: files[0].name }), (tasks) =>
    tasks.readAntenna(files),
  );
  if (!read) return;
  const bearingDeg = read.antenna.bearingDeg || (before?.bearingDeg ?? 0);
  editTransmitter(id, { antenna: { ...read.antenna, bearingDeg }, gainDbi: read.gainDbi ?? gainDbi });
  select({ kind: 'transmitter', id });
  for (const message of read.warnings) notify({ message });
  const { frequencyMHz } = read;
  if (frequencyMHz && Math.abs(frequencyMHz / currentPlan().radio.frequencyMHz - 1) > 0.15)
    notify({
      message: msg('This pattern was measured at {frequencyMHz} MHz, far from the plan’s frequency.', {
        frequencyMHz,
      }),
    });
}
