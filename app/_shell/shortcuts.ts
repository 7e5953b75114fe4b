import { TOOLS } from '../_map/tools';
import { removeSelected } from '../_store/plan/selection-edits';
import { redo, undo } from '../_store/plan/store';
import { attempt } from '../_store/workspace/notices';
import {
  chooseTool,
  dropCorner,
  openHelp,
  openSearch,
  select,
  useWorkspace,
  type ToolId,
} from '../_store/workspace/store';

function actionFor({ key, ctrlKey, metaKey, shiftKey, altKey }: KeyboardEvent): (() => void) | undefined {
  const letter = key.toLowerCase();
  if (ctrlKey || metaKey)
    return letter === 'z' ? (shiftKey ? redo : undo) : letter === 'y' ? redo : undefined;
  // A tool that draws has nothing to do with what is selected.
  if (key === 'Delete' || key === 'Backspace')
    return TOOLS[useWorkspace.getState().tool].finish ? dropCorner : removeSelected;
  if (key === '/') return openSearch;
  if (key === '?') return openHelp;
  // An explanation that is open takes this key for itself.
  if (key === 'Escape' && !document.querySelector(':popover-open'))
    return () => [chooseTool('select'), select(undefined)];
  const tool = (Object.keys(TOOLS) as ToolId[]).find((id) => TOOLS[id].key === letter);
  return tool && !altKey ? () => chooseTool(tool) : undefined;
}

export function onShortcut(event: KeyboardEvent): void {
  const within = (selector: string) => event.target instanceof Element && event.target.closest(selector);
  // A dialog keeps every key, wherever the focus is. A text field keeps its own undo; a list or a switch keeps only its plain keys.
  if (
    document.querySelector('dialog[open]') ||
    within('input:not([type]), input[type=search], textarea, dialog, [role=menu]') ||
    (within('select, input:not([role=grid] *)') && !event.ctrlKey && !event.metaKey)
  )
    return;
  const action = actionFor(event);
  if (!action) return;
  event.preventDefault();
  attempt(action);
}
