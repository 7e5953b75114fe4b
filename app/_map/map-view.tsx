import type { Map as MapLibre } from 'maplibre-gl';
import { lazy, Suspense, useEffect, useRef, useState } from 'react';
import { oncePerPage } from '../_browser/dev';
import { useResults } from '../_store/jobs/planner';
import { t } from '../_store/workspace/i18n';
import { useWorkspace } from '../_store/workspace/store';
import { connectMap, markGpsWhenAsked } from './connect';
import { MapButtons } from './map-buttons';
import { loadMapLibre, PlannerMap } from './planner-map';

const SceneView = lazy(() => import('./scene/scene-view'));

export function MapView() {
  const container = useRef<HTMLDivElement>(null);
  const [view, setView] = useState<PlannerMap | 'failed'>();
  const tool = useWorkspace((state) => state.tool);
  const settled = useResults((state) => state.settled);
  const tilted = useWorkspace((state) => state.tilted);
  const [scene, setScene] = useState<MapLibre>();
  const title = t('Map');

  useEffect(
    () => container.current?.querySelector('canvas')?.setAttribute('aria-label', title),
    [view, title],
  );

  useEffect(
    () =>
      oncePerPage('map', () => {
        loadMapLibre()
          .then((library) => {
            // This throws without WebGL 2.
            const made = new PlannerMap(library, container.current!);
            connectMap(made);
            markGpsWhenAsked(made, library.Marker);
            setView(made);
          })
          .catch(() => setView('failed'));
      }),
    [],
  );

  if (view === 'failed') {
    return (
      <div role="alert" className="absolute inset-0 grid place-content-center gap-2 p-8 text-center">
        <h2 className="text-base font-semibold">{t('The map cannot be drawn')}</h2>
        <p className="max-w-sm text-muted">
          {t(
            'It needs WebGL 2. Turn on hardware acceleration, or use a current Firefox, Chrome or Safari. You can still type a plan, read its coverage and export it.',
          )}
        </p>
      </div>
    );
  }
  return (
    <>
      <div
        className={`absolute inset-0 ${tilted ? 'invisible' : ''}`}
        data-testid="map"
        data-tool={tool}
        data-settled={settled && Boolean(view)}
      >
        <div ref={container} className="size-full" />
      </div>
      <Suspense>{tilted && view && <SceneView flat={view.map} onMap={setScene} />}</Suspense>
      <MapButtons map={(tilted && scene) || view?.map} />
    </>
  );
}
