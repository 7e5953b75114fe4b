import type { Plan } from '@/lib/plan/plan';
import { editReceiver, inspect, removeReceiver } from '../../_store/plan/receiver-edits';
import { editTransmitter, removeTransmitter } from '../../_store/plan/transmitter-edits';
import { t } from '../../_store/workspace/i18n';
import { select, useWorkspace, type Selection } from '../../_store/workspace/store';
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
