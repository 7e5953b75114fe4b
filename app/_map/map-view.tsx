import { LocateFixed, Maximize, Minus, Plus } from 'lucide-react';
import { useEffect, useRef, useState } from 'react';
import { planBox } from '@/lib/plan/bounds';
import { oncePerPage } from '../_browser/dev';
import { useResults } from '../_store/jobs/planner';
import { currentPlan } from '../_store/plan/store';
import { toggleFollowing, useGps } from '../_store/workspace/gps';
import { t } from '../_store/workspace/i18n';
import { useWorkspace } from '../_store/workspace/store';
import { IconButton } from '../_ui/buttons';
import { connectMap } from './connect';
import { LayerSwitch } from './layer-switch';
import { markGps } from './overlays/gps-mark';
import { loadMapLibre, PlannerMap } from './planner-map';

export function MapView() {
  const container = useRef<HTMLDivElement>(null);
  const [view, setView] = useState<PlannerMap | 'failed'>();
  const tool = useWorkspace((state) => state.tool);
  const settled = useResults((state) => state.settled);

  const following = useGps((state) => state.following);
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
            markGps(made, library.Marker);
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
        className="absolute inset-0"
        data-testid="map"
        data-tool={tool}
        data-settled={settled && Boolean(view)}
      >
        <div ref={container} className="size-full" />
      </div>
      <div className="card above-credit absolute top-3 right-3 flex p-0.5 md:flex-col max-md:top-auto max-md:right-auto max-md:bottom-10 max-md:left-2.5">
        <IconButton
          icon={Plus}
          label={t('Zoom in')}
          onClick={() => view?.map.zoomIn()}
          className="max-md:hidden"
        />
        <IconButton
          icon={Minus}
          label={t('Zoom out')}
          onClick={() => view?.map.zoomOut()}
          className="max-md:hidden"
        />
        <IconButton
          icon={Maximize}
          label={t('Show the whole plan')}
          onClick={() => useWorkspace.setState({ focus: planBox(currentPlan()) })}
        />
        <IconButton
          icon={LocateFixed}
          label={t('Where am I')}
          aria-pressed={following}
          onClick={toggleFollowing}
          className="aria-pressed:bg-accent aria-pressed:text-on-accent"
        />
        <LayerSwitch />
      </div>
    </>
  );
}
