import { create } from 'zustand';
import type { Position } from '@/lib/geo/frame';
import type { Prediction } from '@/lib/propagation/prediction';
import type { Message } from '@/lib/text/message';

export interface Gps {
  following: boolean;
  /** `takenAt` is by this device's clock. */
  fix?: { position: Position; accuracyM: number; takenAt: number };
  /** Why there is no fix. */
  problem?: Message;
  prediction?: Prediction;
  /** Whether the form for a reading is open, what is typed in it, and the transmitter that it is for. */
  measuring?: boolean;
  draft?: string;
  listeningTo?: string;
}

export const useGps = create<Gps>(() => ({ following: false }));
