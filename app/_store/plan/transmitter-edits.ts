import type { Position } from '@/lib/geo/frame';
import { matchingRadioPreset, RADIO_PRESETS } from '@/lib/plan/presets/radios';
import { freeId, parseProject } from '@/lib/plan/file/parse';
import type { Plan, Transmitter } from '@/lib/plan/plan';
import { currentPlan, edit } from './store';
import { select, useWorkspace } from '../workspace/store';

/** The one that settings and tools act on: the selected transmitter, or else the first. */
export const activeTransmitter = (
  { transmitters }: Plan,
  selection = useWorkspace.getState().selection,
): Transmitter | undefined =>
  transmitters.find(({ id }) => selection?.kind === 'transmitter' && id === selection.id) ?? transmitters[0];

export function editTransmitter(id: string, change: Partial<Transmitter>, gesture?: object): void {
  const changed = (other: Transmitter) =>
    other.id === id
      ? { ...other, ...change }
      : other.fedBy === id
        ? { ...other, fedBy: change.id ?? id }
        : other;
  edit({ transmitters: currentPlan().transmitters.map(changed) }, gesture);
}

/** The new one has the radio of the one in hand. */
export function addTransmitter(position: Position): void {
  const plan = currentPlan();
  const id = freeId('T', plan.transmitters);
  const preset = matchingRadioPreset(plan);
  const like = activeTransmitter(plan) ?? (preset && RADIO_PRESETS[preset].transmitter);
  edit({
    transmitters: parseProject({
      ...plan,
      transmitters: [...plan.transmitters, { ...like, id, position, hidden: undefined, fedBy: undefined }],
    }).transmitters,
  });
  select({ kind: 'transmitter', id });
}

/** Moves the selected transmitter, or the first; in a plan with none, adds one. */
export function placeTransmitter(position: Position): void {
  const id = activeTransmitter(currentPlan())?.id;
  if (id === undefined) return addTransmitter(position);
  editTransmitter(id, { position });
  select({ kind: 'transmitter', id });
}

export function removeTransmitter(id: string): void {
  select(undefined);
  edit({
    transmitters: currentPlan()
      .transmitters.filter((other) => other.id !== id)
      .map((other) => (other.fedBy === id ? { ...other, fedBy: undefined } : other)),
  });
}
