import type { Plan } from '@/lib/plan/plan';
import { editCandidate, removeCandidates } from '../../_store/plan/candidate-edits';
import { editReceiver, inspect, removeReceiver } from '../../_store/plan/receiver-edits';
import { editTransmitter, removeTransmitter } from '../../_store/plan/transmitter-edits';
import { t } from '../../_store/workspace/i18n';
import { chooseTool, select, useWorkspace, type Selection } from '../../_store/workspace/store';
import type { Handle } from './handles';
import { MAX_LARGE, MAX_MARKERS, type PlanPoint } from './plan-points';

const erasing = () => useWorkspace.getState().tool === 'erase';

const KINDS = {
  stations: (id: string) => ({
    kind: 'transmitter',
    label: t('Transmitter {id}', { id }),
    pick() {
      if (erasing()) removeTransmitter(id);
      // The user was asked where it stands, and it stands there already.
      else if (useWorkspace.getState().tool === 'firstRadio') chooseTool('receiver');
      else select({ kind: 'transmitter', id });
    },
    move: (position, gesture) => editTransmitter(id, { position }, gesture),
  }),
  receivers: (id: string) => ({
    kind: 'receiver',
    label: t('Receiver {id}', { id }),
    pick: () => (erasing() ? removeReceiver(id) : inspect({ kind: 'receiver', id })),
    move: (position, gesture) => editReceiver(id, { position }, gesture),
  }),
} satisfies Record<string, (id: string) => Omit<Handle, 'key' | 'position'>>;

/** With `faded`, the results that they show are those of an earlier plan. */
export const pointHandles = (
  kind: keyof typeof KINDS,
  points: PlanPoint[],
  selected: string[],
  faded: boolean,
): Handle[] =>
  (points.length <= MAX_MARKERS[kind]
    ? points
    : selected.length === 1
      ? points.filter(({ id }) => id === selected[0])
      : []
  ).map(({ id, position, symbol }) => ({
    ...KINDS[kind](id),
    key: `${kind} ${id}`,
    position,
    symbol,
    faded,
    small: points.length > MAX_LARGE,
    selected: selected.includes(id),
  }));

export function candidateHandles(plan: Plan, selection?: Selection): Handle[] {
  const index = selection?.kind === 'candidate' ? selection.index : -1;
  const site = plan.candidates?.[index];
  if (!site) return [];
  return [
    {
      key: `candidate ${index}`,
      kind: 'corner',
      position: site.position,
      label: t('Candidate {number}', { number: index + 1 }),
      selected: true,
      pick: () => erasing() && removeCandidates(index),
      move: (position, gesture) => editCandidate(index, { position }, gesture),
    },
  ];
}
