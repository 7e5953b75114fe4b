import { TOOLS } from '../_map/tools';
import { removeSelected } from '../_store/plan/selection-edits';
import { redo, undo } from '../_store/plan/store';
import { attempt } from '../_store/workspace/notices';
import { chooseTool, openHelp, openSearch, select, type ToolId } from '../_store/workspace/store';

function actionFor({ key, ctrlKey, metaKey, shiftKey, altKey }: KeyboardEvent): (() => void) | undefined {
  const letter = key.toLowerCase();
  if (ctrlKey || metaKey)
    return letter === 'z' ? (shiftKey ? redo : undo) : letter === 'y' ? redo : undefined;
  if (key === 'Delete' || key === 'Backspace') return removeSelected;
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
  // A text field keeps its own undo; a list or a switch keeps only its plain keys.
  if (
    within('input:not([type]), textarea, dialog, [role=menu]') ||
    (within('select, input') && !event.ctrlKey && !event.metaKey)
  )
    return;
  const action = actionFor(event);
  if (!action) return;
  event.preventDefault();
  attempt(action);
}
