import type { Position } from '@/lib/geo/frame';
import { matchingRadioPreset, RADIO_PRESETS } from '@/lib/project/radio-presets';
import { freeId, parseProject } from '@/lib/project/parse';
import type { Plan, Transmitter } from '@/lib/project/plan';
import { currentPlan, edit } from './plan';
import { select, useWorkspace } from './workspace';

/** The one that settings and tools act on: the selected transmitter, or else the first. */
export const activeTransmitter = (
  { transmitters }: Plan,
  selection = useWorkspace.getState().selection,
): Transmitter | undefined =>
  transmitters.find(({ id }) => selection?.kind === 'transmitter' && id === selection.id) ?? transmitters[0];

export function editTransmitter(id: string, change: Partial<Transmitter>, gesture?: object): void {
  edit(
    {
      transmitters: currentPlan().transmitters.map((other) =>
        other.id === id ? { ...other, ...change } : other,
      ),
    },
    gesture,
  );
}

/** Moves the selected transmitter, or the first; in a plan with none, adds one. */
export function placeTransmitter(position: Position): void {
  const { transmitters } = currentPlan();
  const id = activeTransmitter(currentPlan())?.id ?? freeId('T', transmitters);
  if (transmitters.length) editTransmitter(id, { position });
  else {
    const preset = matchingRadioPreset(currentPlan());
    edit({
      transmitters: parseProject({
        ...currentPlan(),
        transmitters: [{ id, position, ...(preset && RADIO_PRESETS[preset].transmitter) }],
      }).transmitters,
    });
  }
  select({ kind: 'transmitter', id });
}

export function removeTransmitter(id: string): void {
  select(undefined);
  edit({ transmitters: currentPlan().transmitters.filter((other) => other.id !== id) });
}
