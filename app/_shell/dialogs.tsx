import { lazy, Suspense, useSyncExternalStore } from 'react';
import { useCalibrating } from '../_store/jobs/calibrating';
import { useImport } from '../_store/jobs/importing';
import { useWorkspace } from '../_store/workspace/store';

// Loaded when first asked for, to keep the first screen light.
const ImportDialog = lazy(() => import('../_import/import-dialog'));

const PlansDialog = lazy(() => import('./plans-dialog'));
const ShareDialog = lazy(() => import('./share-dialog'));
const SearchDialog = lazy(() => import('../_world/search-dialog'));
const DataDialog = lazy(() => import('../_world/data-dialog'));
const CalibrationReview = lazy(() => import('../_panels/calibration/review'));
const ValidationPage = lazy(() => import('../_validation/validation-page'));
const HelpDialog = lazy(() => import('./help-dialog'));

function watchAddress(changed: () => void) {
  addEventListener('hashchange', changed);
  return () => removeEventListener('hashchange', changed);
}

export function Dialogs() {
  const open = useImport((state) => state.open);
  const review = useCalibrating(({ reviewing, result }) => (reviewing ? result : undefined));
  const dialog = useWorkspace((state) => state.dialog);
  const validating = useSyncExternalStore(watchAddress, () => location.hash === '#validation');
  return (
    <Suspense>
      {open && <ImportDialog open={open} />}
      {dialog?.kind === 'plans' && <PlansDialog />}
      {dialog?.kind === 'share' && <ShareDialog {...dialog} />}
      {dialog?.kind === 'search' && <SearchDialog text={dialog.text} />}
      {dialog?.kind === 'help' && <HelpDialog />}
      {dialog?.kind === 'data' && <DataDialog />}
      {review && <CalibrationReview result={review} />}
      {validating && <ValidationPage onClose={() => location.replace('#')} />}
    </Suspense>
  );
}
