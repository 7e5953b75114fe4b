import type { Position } from '@/lib/geo/frame';
import { freeId } from '@/lib/project/parse';
import type { Transmitter } from '@/lib/project/plan';
import { currentPlan, edit } from './plan';
import { select, useWorkspace } from './workspace';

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
  const { selection } = useWorkspace.getState();
  const id =
    (selection?.kind === 'transmitter' ? selection.id : transmitters[0]?.id) ?? freeId('T', transmitters);
  if (transmitters.length) editTransmitter(id, { position });
  else edit({ transmitters: [{ id, position, heightM: 6, powerDbm: 30, gainDbi: 0, cableLossDb: 0 }] });
  select({ kind: 'transmitter', id });
}

export function removeTransmitter(id: string): void {
  select(undefined);
  edit({ transmitters: currentPlan().transmitters.filter((other) => other.id !== id) });
}
