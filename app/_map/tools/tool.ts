import type { LucideIcon } from 'lucide-react';
import type { Position } from '@/lib/geo/frame';
import type { Message } from '@/lib/text/message';

export interface Pointer {
  position: Position;
  /** How near a thing must be to count as under the pointer. */
  reachM: number;
  shift: boolean;
}

export interface Drag {
  move(at: Pointer): void;
  end?(at: Pointer): void;
}

export interface Tool {
  name: Message;
  hint: Message;
  icon: LucideIcon;
  key?: string;
  drawsLine?: boolean;
  /** Ends a shape that is being drawn. */
  finish?(): void;
  click?(at: Pointer): void;
  /** Takes a press as the start of a drag. If it returns nothing, the drag pans the map. */
  grab?(at: Pointer): Drag | undefined;
}
