import type { Plan } from '@/lib/project/plan';
import { editReceiver, inspect, removeReceiver } from '../_store/receiver-edits';
import { editTransmitter, removeTransmitter } from '../_store/transmitter-edits';
import { t } from '../_store/words';
import { select, useWorkspace, type Selection } from '../_store/workspace';
import type { Handle } from './handles';

const erasing = () => useWorkspace.getState().tool === 'erase';

export function planHandles(plan: Plan, selection?: Selection): Handle[] {
  const named = (kind: 'transmitter' | 'receiver', id: string) => ({
    key: `${kind} ${id}`,
    kind,
    caption: id,
    selected: selection?.kind === kind && selection.id === id,
  });
  return [
    ...plan.transmitters.map(({ id, position, hidden }): Handle => ({
      ...named('transmitter', id),
      position,
      faded: hidden,
      label: t('Transmitter {id}', { id }),
      pick: () => (erasing() ? removeTransmitter(id) : select({ kind: 'transmitter', id })),
      move: (to, gesture) => editTransmitter(id, { position: to }, gesture),
    })),
    ...plan.receivers.map(({ id, position }): Handle => ({
      ...named('receiver', id),
      position,
      label: t('Receiver {id}', { id }),
      pick: () => (erasing() ? removeReceiver(id) : inspect({ kind: 'receiver', id })),
      move: (to, gesture) => editReceiver(id, { position: to }, gesture),
    })),
  ];
}
