import { create } from 'zustand';
import type { Box, Position } from '@/lib/geo/frame';
import type { LinkEnd } from '@/lib/links/types';
import type { RowKind } from '@/lib/plan/edits/rows';
import type { Corner, ShapeRef } from '@/lib/plan/edits/shapes';
import { isNarrow } from './screen';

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
  | 'ruler'
  | 'erase';
/** `layers` has its button on the map. */
export type TabId = 'radios' | 'land' | 'cover' | 'results' | 'research' | 'layers';

export type TableId = RowKind | 'readings' | 'logged' | 'matrix' | 'scenarios';

export type LayerId =
  | 'signal'
  | 'lines'
  | 'stations'
  | 'links'
  | 'receivers'
  | 'names'
  | 'routes'
  | 'shapes'
  | 'rings'
  | 'survey'
  | 'trees'
  | 'forest'
  | 'hills';

export type Selection =
  | { kind: 'transmitter'; id: string }
  | { kind: 'receiver'; id: string }
  | { kind: 'candidate'; index: number }
  | { kind: 'trees'; indices: number[] }
  | { kind: 'rows'; of: RowKind; ids: string[] }
  | ({ kind: 'shape'; corner?: Corner } & ShapeRef);

export function tabForSelection(selection: Selection): TabId {
  if (selection.kind === 'rows') return selection.of === 'stations' ? 'radios' : 'cover';
  if (selection.kind === 'transmitter') return 'radios';
  if (selection.kind === 'shape')
    return ['areas', 'mastAreas', 'routes'].includes(selection.list) ? 'cover' : 'land';
  return selection.kind === 'trees' ? 'land' : 'cover';
}

/** What the user is doing. None of it is saved. */
interface Workspace {
  tool: ToolId;
  tab: TabId;
  tabUnderLayers: TabId;
  /** On a phone, whether the panel is pulled up. */
  sheetOpen: boolean;
  /** The open table. */
  table?: TableId;
  /** There is room for one sheet under the map. Of those that are open, this is the one last asked for. */
  front?: 'table' | 'inspector' | 'gps';
  /** Whether the user has pulled that sheet up. */
  tall: boolean;
  /** Whether the pointer holds a marker. */
  dragging?: boolean;
  /** Whether the map is shown in 3-D. */
  tilted: boolean;
  hiddenLayers: LayerId[];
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
  /** A request to bring some places into sight, if they are not. */
  sought?: Position[];
  dialog?:
    | { kind: 'plans' | 'data' | 'help' }
    | { kind: 'search'; text?: string }
    | { kind: 'share'; link?: string; hosts: string[] };
}

export const useWorkspace = create<Workspace>(() => ({
  tool: 'select',
  tab: 'radios',
  tabUnderLayers: 'radios',
  tall: false,
  tilted: false,
  hiddenLayers: [],
  sheetOpen: false,
  sketch: [],
  centre: [0, 0],
}));

export const routeIndexOf = (selection?: Selection): number | undefined =>
  selection?.kind === 'shape' && selection.list === 'routes' ? selection.index : undefined;

/** What is picked comes to the front, unless the user is working in the table. */
export const frontOnPick = ({ table, front }: Workspace): Workspace['front'] =>
  table && front === 'table' ? front : 'inspector';

export const openTable = (table: TableId): void =>
  useWorkspace.setState({ table, front: 'table', sheetOpen: false });

export const openTab = (tab: TabId): void => useWorkspace.setState({ tab, sheetOpen: true });

export const toggleFailure = (station: string): void =>
  useWorkspace.setState(({ failed }) => ({
    failed: station === failed ? undefined : station,
    sheetOpen: false,
  }));

export const showLayer = (layer: LayerId, shown: boolean): void =>
  useWorkspace.setState(({ hiddenLayers }) => ({
    hiddenLayers: [...hiddenLayers.filter((each) => each !== layer), ...(shown ? [] : [layer])],
  }));

/** The list of layers takes the panel's place, and gives it back. */
export const toggleLayers = (): void =>
  useWorkspace.setState(({ tab, sheetOpen, tabUnderLayers }) =>
    tab === 'layers' && (sheetOpen || !isNarrow())
      ? { tab: tabUnderLayers, sheetOpen: false }
      : { tab: 'layers', sheetOpen: true, tabUnderLayers: tab === 'layers' ? tabUnderLayers : tab },
  );

export const dropCorner = (): void =>
  useWorkspace.setState(({ sketch }) => ({ sketch: sketch.slice(0, -1) }));

/** The rows of one kind that a selection holds. */
export function selectedIds(selection: Selection | undefined, of: RowKind): string[] {
  if (selection?.kind === 'rows') return selection.of === of ? selection.ids : [];
  if (of === 'routes') return [routeIndexOf(selection) ?? []].flat().map(String);
  return selection?.kind === (of === 'stations' ? 'transmitter' : 'receiver') ? [selection.id] : [];
}

export const select = (selection: Selection | undefined): void =>
  useWorkspace.setState(({ tab, inspected }) => ({
    selection,
    ...(routeIndexOf(selection) !== undefined && { front: frontOnPick(useWorkspace.getState()) }),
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
  useWorkspace.setState({ tool, sketch: [], sheetOpen: false, ...(tool !== 'select' && { tilted: false }) });

export const openSearch = (): void => useWorkspace.setState({ dialog: { kind: 'search' } });
export const openHelp = (): void => useWorkspace.setState({ dialog: { kind: 'help' } });

export const openAboutData = (): void => useWorkspace.setState({ dialog: { kind: 'data' } });

export const closeDialog = (): void => useWorkspace.setState({ dialog: undefined });

/** The selection, if it is of this kind. */
export const useSelected = <Kind extends Selection['kind']>(kind: Kind) =>
  useWorkspace(({ selection }) =>
    selection?.kind === kind ? (selection as Extract<Selection, { kind: Kind }>) : undefined,
  );
