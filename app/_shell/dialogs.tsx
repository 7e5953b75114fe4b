import { lazy, Suspense } from 'react';
import { useImport } from '../_store/importing';

// Loaded when first asked for, to keep the first screen light.
const ImportDialog = lazy(() => import('../_import/import-dialog'));

export function Dialogs() {
  const open = useImport((state) => state.open);
  return <Suspense>{open && <ImportDialog open={open} />}</Suspense>;
}
