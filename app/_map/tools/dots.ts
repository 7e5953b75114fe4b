import { idNear } from '@/lib/plan/pick';
import { currentPlan } from '../../_store/plan/store';
import { useWorkspace } from '../../_store/workspace/store';
import type { Pointer } from './tool';

/** The stations and the receivers that the map shows, in the order that they are picked. */
export function listShownPoints() {
  const { transmitters, receivers } = currentPlan();
  const kinds = [
    { of: 'stations', list: transmitters },
    { of: 'receivers', list: receivers },
  ] as const;
  return kinds.filter(({ of }) => !useWorkspace.getState().hiddenLayers.includes(of));
}

/** The station or receiver under the pointer. A marker takes its own clicks, so this finds those drawn as dots. */
export function dotUnder({ position, reachM }: Pick<Pointer, 'position' | 'reachM'>) {
  for (const { of, list } of listShownPoints()) {
    const id = idNear(list, position, reachM);
    if (id !== undefined) return { of, id };
  }
}
