import { lazy, Suspense } from 'react';
import { useResults } from '../_store/jobs/planner';
import { useSheet } from '../_store/workspace/sheets';
import { routeIndexOf, useWorkspace } from '../_store/workspace/store';

// Loaded when first asked for, to keep the first screen light.
const LinkInspector = lazy(() => import('./inspector'));
const RouteInspector = lazy(() => import('./inspector/route'));
const TableSheet = lazy(() => import('../_table/table-sheet'));
const GpsBar = lazy(() => import('./gps-bar'));

function Inspector() {
  const { explanation, plan } = useResults(({ answers }) => answers);
  const route = useWorkspace(({ selection }) => routeIndexOf(selection));
  if (explanation && plan) return <LinkInspector plan={plan} explanation={explanation} />;
  return route !== undefined && <RouteInspector index={route} />;
}

/** The sheet under the map. */
export function Drawer() {
  const sheet = useSheet();
  const table = useWorkspace((state) => state.table);
  return (
    <Suspense>
      {sheet === 'inspector' && <Inspector />}
      {sheet === 'table' && table && <TableSheet table={table} />}
      {sheet === 'gps' && <GpsBar />}
    </Suspense>
  );
}
