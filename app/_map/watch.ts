import type { StoreApi } from 'zustand';
import { shallow } from 'zustand/shallow';

/** Runs `react` now, and whenever one of the picked values changes. */
export function watch<State>(
  store: StoreApi<State>,
  pick: (state: State) => unknown[],
  react: (state: State) => void,
): void {
  store.subscribe((state, before) => shallow(pick(state), pick(before)) || react(state));
  react(store.getState());
}
