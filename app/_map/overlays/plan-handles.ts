import type { Plan } from '@/lib/plan/plan';
import { groupStations, stationName } from '@/lib/plan/stations';
import { editCandidate, removeCandidates } from '../../_store/plan/candidate-edits';
import { editReceiver, inspect, removeReceiver } from '../../_store/plan/receiver-edits';
import { editTransmitter, removeTransmitter } from '../../_store/plan/transmitter-edits';
import { t } from '../../_store/workspace/i18n';
import { select, useWorkspace, type Selection } from '../../_store/workspace/store';
import type { Handle } from './handles';

const erasing = () => useWorkspace.getState().tool === 'erase';

/** Of more receivers than this, only the selected one is a handle. The others are dots, which the Select tool picks. */
const MAX_RECEIVER_HANDLES = 40;
/** Of more stations than this, only the selected one is named. */
const MAX_NAMED = 64;

export const isCrowded = ({ receivers }: Plan): boolean => receivers.length > MAX_RECEIVER_HANDLES;

/** The `lost` stations are faded, as hidden ones are. */
export function planHandles(plan: Plan, selection: Selection | undefined, lost: string[]): Handle[] {
  const isSelected = (kind: 'transmitter' | 'receiver', id: string) =>
    selection?.kind === kind && selection.id === id;
  const named = (kind: 'transmitter' | 'receiver', id: string) => ({
    key: `${kind} ${id}`,
    kind,
    caption: id,
    selected: isSelected(kind, id),
  });
  const stations = [...groupStations(plan.transmitters).values()];
  // A mast is one handle, which stands for its selected antenna or else its first.
  const masts = stations.map((antennas) => ({
    ...(antennas.find(({ id }) => isSelected('transmitter', id)) ?? antennas[0]),
    hidden: antennas.every(({ hidden }) => hidden),
  }));
  const receivers = isCrowded(plan)
    ? plan.receivers.filter(({ id }) => isSelected('receiver', id))
    : plan.receivers;
  const chosen =
    selection?.kind === 'candidate' && plan.candidates?.[selection.index] ? [selection.index] : [];
  return [
    ...chosen.map((index): Handle => ({
      key: `candidate ${index}`,
      kind: 'corner',
      position: plan.candidates![index].position,
      label: t('Candidate {number}', { number: index + 1 }),
      selected: true,
      pick: () => erasing() && removeCandidates(index),
      move: (position, gesture) => editCandidate(index, { position }, gesture),
    })),
    ...masts.map(({ id, station, position, hidden }): Handle => ({
      ...named('transmitter', id),
      caption:
        masts.length <= MAX_NAMED || isSelected('transmitter', id) ? stationName({ id, station }) : undefined,
      position,
      faded: hidden || lost.includes(stationName({ id, station })),
      label: t('Transmitter {id}', { id }),
      pick: () => (erasing() ? removeTransmitter(id) : select({ kind: 'transmitter', id })),
      move: (to, gesture) => editTransmitter(id, { position: to }, gesture),
    })),
    ...receivers.map(({ id, position }): Handle => ({
      ...named('receiver', id),
      position,
      label: t('Receiver {id}', { id }),
      pick: () => (erasing() ? removeReceiver(id) : inspect({ kind: 'receiver', id })),
      move: (to, gesture) => editReceiver(id, { position: to }, gesture),
    })),
  ];
}
