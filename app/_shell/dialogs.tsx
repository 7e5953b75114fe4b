import { lazy, Suspense, useSyncExternalStore } from 'react';
import { useCalibrating } from '../_store/jobs/calibrating';
import { useImport } from '../_store/jobs/importing';
import { useResults } from '../_store/jobs/planner';
import { useSearch } from '../_store/jobs/search';
import { useGps } from '../_store/workspace/gps';
import { routeIndexOf, useWorkspace } from '../_store/workspace/store';

// Loaded when first asked for, to keep the first screen light.
const ImportDialog = lazy(() => import('../_import/import-dialog'));

const PlansDialog = lazy(() => import('./plans-dialog'));
const ShareDialog = lazy(() => import('./share-dialog'));
const SearchDialog = lazy(() => import('../_world/search-dialog'));
const DataDialog = lazy(() => import('../_world/data-dialog'));
const CalibrationReview = lazy(() => import('./calibration-review'));
const ValidationPage = lazy(() => import('../_validation/validation-page'));
const HelpDialog = lazy(() => import('./help-dialog'));
const Inspector = lazy(() => import('./inspector'));
const RouteInspector = lazy(() => import('./inspector/route'));
const FailureCard = lazy(() => import('./failure-card'));
const GpsBar = lazy(() => import('./gps-bar'));
const Proposal = lazy(() => import('./proposal'));

export const FoundSites = () => (
  <Suspense>{useSearch(({ proposal }) => Boolean(proposal)) && <Proposal />}</Suspense>
);

export const ShownFailure = () => (
  <Suspense>{useWorkspace(({ failed }) => failed !== undefined) && <FailureCard />}</Suspense>
);

export const WhereIAm = () => <Suspense>{useGps((state) => state.following) && <GpsBar />}</Suspense>;

export function Drawer() {
  const { explanation, plan } = useResults(({ answers }) => answers);
  const sheetOpen = useWorkspace((state) => state.sheetOpen);
  const proposing = useSearch(({ proposal }) => Boolean(proposal));
  const route = useWorkspace(({ selection }) => routeIndexOf(selection));
  return (
    <div className={proposing ? 'max-lg:hidden' : sheetOpen ? 'max-md:hidden' : ''}>
      <Suspense>
        {explanation && plan ? (
          <Inspector plan={plan} explanation={explanation} />
        ) : (
          route !== undefined && <RouteInspector index={route} />
        )}
      </Suspense>
    </div>
  );
}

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
