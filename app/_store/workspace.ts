import { create } from 'zustand';
import type { Box, Position } from '@/lib/geo/frame';

export type ToolId =
  'select' | 'box' | 'transmitter' | 'tree' | 'stand' | 'hole' | 'clearing' | 'track' | 'erase';
export type TabId = 'radio' | 'forest' | 'model' | 'coverage';

/** A stand, clearing or track, by its place in the plan. */
export interface ShapeRef {
  list: 'stands' | 'clearings' | 'tracks';
  index: number;
}
export type Corner = [ring: number, index: number];

export type Selection =
  | { kind: 'transmitter'; id: string }
  | { kind: 'trees'; indices: number[] }
  | ({ kind: 'shape'; corner?: Corner } & ShapeRef);

const TAB_OF: Record<Selection['kind'], TabId> = { transmitter: 'radio', trees: 'forest', shape: 'forest' };

/** What the user is doing. None of it is saved. */
interface Workspace {
  tool: ToolId;
  tab: TabId;
  /** On a phone, whether the panel is pulled up. */
  sheetOpen: boolean;
  selection?: Selection;
  /** The corners of a shape being drawn. */
  sketch: Position[];
  /** The middle of the map. */
  centre: Position;
  /** A request to the map to show a box of degrees. */
  focus?: Box;
}

export const useWorkspace = create<Workspace>(() => ({
  tool: 'select',
  tab: 'radio',
  sheetOpen: false,
  sketch: [],
  centre: [0, 0],
}));

export const select = (selection: Selection | undefined): void =>
  useWorkspace.setState(({ tab }) => ({ selection, tab: selection ? TAB_OF[selection.kind] : tab }));

export const chooseTool = (tool: ToolId): void =>
  useWorkspace.setState({ tool, sketch: [], sheetOpen: false });

/** The selection, if it is of this kind. */
export const useSelected = <Kind extends Selection['kind']>(kind: Kind) =>
  useWorkspace(({ selection }) =>
    selection?.kind === kind ? (selection as Extract<Selection, { kind: Kind }>) : undefined,
  );
