import { create } from 'zustand';
import type { Box, Position } from '@/lib/geo/frame';
import type { LinkEnd } from '@/lib/links/types';
import type { Corner, ShapeRef } from '@/lib/plan/edits/shapes';

export type ToolId =
  | 'select'
  | 'box'
  | 'transmitter'
  | 'firstRadio'
  | 'another'
  | 'receiver'
  | 'tree'
  | 'stand'
  | 'hole'
  | 'clearing'
  | 'track'
  | 'area'
  | 'mastArea'
  | 'route'
  | 'candidate'
  | 'erase';
export type TabId = 'radio' | 'forest' | 'model' | 'coverage' | 'links';

export type Selection =
  | { kind: 'transmitter'; id: string }
  | { kind: 'receiver'; id: string }
  | { kind: 'candidate'; index: number }
  | { kind: 'trees'; indices: number[] }
  | ({ kind: 'shape'; corner?: Corner } & ShapeRef);

export function tabForSelection(selection: Selection): TabId {
  if (selection.kind === 'transmitter') return 'radio';
  if (selection.kind === 'shape')
    return ['areas', 'mastAreas', 'routes'].includes(selection.list) ? 'links' : 'forest';
  return selection.kind === 'trees' ? 'forest' : 'links';
}

/** What the user is doing. None of it is saved. */
interface Workspace {
  tool: ToolId;
  tab: TabId;
  /** On a phone, whether the panel is pulled up. */
  sheetOpen: boolean;
  selection?: Selection;
  /** The link in the inspector. It stays there while other things are selected and dragged. */
  inspected?: LinkEnd;
  /** The station whose loss the map shows. */
  failed?: string;
  /** How far along the selected route the user is pointing. */
  alongM?: number;
  /** The corners of a shape being drawn. */
  sketch: Position[];
  /** The middle of the map. */
  centre: Position;
  /** A request to the map to show a box of degrees. */
  focus?: Box;
  dialog?:
    | { kind: 'plans' | 'data' | 'help' }
    | { kind: 'search'; text?: string }
    | { kind: 'share'; link?: string; hosts: string[] };
}

export const useWorkspace = create<Workspace>(() => ({
  tool: 'select',
  tab: 'radio',
  sheetOpen: false,
  sketch: [],
  centre: [0, 0],
}));

export const routeIndexOf = (selection?: Selection): number | undefined =>
  selection?.kind === 'shape' && selection.list === 'routes' ? selection.index : undefined;

export const select = (selection: Selection | undefined): void =>
  useWorkspace.setState(({ tab, inspected }) => ({
    selection,
    tab: selection ? tabForSelection(selection) : tab,
    // A route takes the inspector's place.
    inspected: routeIndexOf(selection) === undefined ? inspected : undefined,
    alongM: undefined,
  }));

/** For an edit that lands late: the user may have gone on to another tab, and stays there. */
export function keepingTab<Result>(act: () => Result): Result {
  const { tab } = useWorkspace.getState();
  const result = act();
  useWorkspace.setState({ tab });
  return result;
}

export const chooseTool = (tool: ToolId): void =>
  useWorkspace.setState({ tool, sketch: [], sheetOpen: false });

export const openSearch = (): void => useWorkspace.setState({ dialog: { kind: 'search' } });
export const openHelp = (): void => useWorkspace.setState({ dialog: { kind: 'help' } });

export const openAboutData = (): void => useWorkspace.setState({ dialog: { kind: 'data' } });

export const closeDialog = (): void => useWorkspace.setState({ dialog: undefined });

/** The selection, if it is of this kind. */
export const useSelected = <Kind extends Selection['kind']>(kind: Kind) =>
  useWorkspace(({ selection }) =>
    selection?.kind === kind ? (selection as Extract<Selection, { kind: Kind }>) : undefined,
  );
