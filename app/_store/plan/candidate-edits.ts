import { withoutEmpty } from '@/lib/plan/devices';
import type { CandidateSite } from '@/lib/plan/plan';
import { select } from '../workspace/store';
import { currentPlan, edit } from './store';

const listed = () => currentPlan().candidates ?? [];

export function addCandidates(added: CandidateSite[]): void {
  edit({ candidates: [...listed(), ...added] });
  select({ kind: 'candidate', index: listed().length - 1 });
}

export function editCandidate(index: number, change: Partial<CandidateSite>, gesture?: object): void {
  edit({ candidates: listed().with(index, withoutEmpty({ ...listed()[index], ...change })) }, gesture);
}

/** Without an index, all go. */
export function removeCandidates(index?: number): void {
  const left = index === undefined ? [] : listed().toSpliced(index, 1);
  select(undefined);
  edit({ candidates: left.length ? left : undefined });
}
