import { Pencil } from 'lucide-react';
import { useMemo } from 'react';
import { withRowsChanged, type RowKind } from '@/lib/plan/edits/rows';
import { removeSelected, selectRows } from '../_store/plan/selection-edits';
import { currentPlan, edit } from '../_store/plan/store';
import { number, t } from '../_store/workspace/i18n';
import { openTab, selectedIds, tabForSelection, useWorkspace } from '../_store/workspace/store';
import { Button } from '../_ui/buttons';
import type { Editing, Row } from './listing';

/** Stations, receivers and routes share their selection with the map and the panels. */
export function usePlanRows(of: RowKind): Editing<Row> & { of: RowKind } {
  const selection = useWorkspace((state) => state.selection);
  const selected = useMemo(() => selectedIds(selection, of), [selection, of]);
  return {
    of,
    selected,
    select: (ids) => selectRows(of, ids),
    edit: (_row, ids, key, value) => edit(withRowsChanged(currentPlan(), of, ids, { [key]: value })),
    remove: removeSelected,
    actions: selection && (
      <Button
        icon={Pencil}
        className="shrink-0 md:hidden"
        aria-label={t('Edit the selection')}
        onClick={() => openTab(tabForSelection(selection))}
      >
        {number(selected.length)}
      </Button>
    ),
  };
}
