import { lazy, Suspense } from 'react';
import { useImport } from '../_store/importing';
import { useResults } from '../_store/planner';
import { useWorkspace } from '../_store/workspace';

// Loaded when first asked for, to keep the first screen light.
const ImportDialog = lazy(() => import('../_import/import-dialog'));

const Inspector = lazy(() => import('./inspector'));

export function Drawer() {
  const explanation = useResults(({ network }) => network.explanation);
  const sheetOpen = useWorkspace((state) => state.sheetOpen);
  return (
    <div className={sheetOpen ? 'max-md:hidden' : ''}>
      <Suspense>{explanation && <Inspector explanation={explanation} />}</Suspense>
    </div>
  );
}

export function Dialogs() {
  const open = useImport((state) => state.open);
  return <Suspense>{open && <ImportDialog open={open} />}</Suspense>;
}
