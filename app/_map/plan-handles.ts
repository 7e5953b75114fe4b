import type { Plan } from '@/lib/project/plan';
import { editTransmitter, removeTransmitter } from '../_store/transmitter-edits';
import { t } from '../_store/words';
import { select, useWorkspace, type Selection } from '../_store/workspace';
import type { Handle } from './handles';

const erasing = () => useWorkspace.getState().tool === 'erase';

export const planHandles = (plan: Plan, selection?: Selection): Handle[] =>
  plan.transmitters.map(({ id, position }) => ({
    key: `transmitter ${id}`,
    kind: 'transmitter',
    position,
    label: t('Transmitter {id}', { id }),
    caption: id,
    selected: selection?.kind === 'transmitter' && selection.id === id,
    pick: () => (erasing() ? removeTransmitter(id) : select({ kind: 'transmitter', id })),
    move: (to, gesture) => editTransmitter(id, { position: to }, gesture),
  }));
