import { create } from 'zustand';
import type { Trouble } from '@/lib/world/trouble';

interface WorldState {
  /** `asking` waits for the user's consent. `paused` is after a refusal or a cancel, and waits to be asked. */
  status: 'idle' | 'asking' | 'fetching' | 'paused';
  progress?: number;
  /** Those that the user is asked about. */
  hosts: string[];
  /** The fetch can go on without them. */
  optional?: boolean;
  troubles: Trouble[];
}

export const useWorld = create<WorldState>(() => ({ status: 'idle', hosts: [], troubles: [] }));
