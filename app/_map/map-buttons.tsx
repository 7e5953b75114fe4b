import { Layers, LocateFixed, Maximize, Minus, Plus, Ruler, Satellite } from 'lucide-react';
import type { Map as MapLibre } from 'maplibre-gl';
import { useState } from 'react';
import { planBox } from '@/lib/plan/bounds';
import type { BasemapId } from '../_basemap/basemaps';
import { currentPlan } from '../_store/plan/store';
import { useGps } from '../_store/workspace/gps';
import { attempt } from '../_store/workspace/notices';
import { t } from '../_store/workspace/i18n';
import { chooseBasemap, usePreferences } from '../_store/workspace/preferences';
import { useSheet } from '../_store/workspace/sheets';
import { chooseTool, toggleLayers, useWorkspace } from '../_store/workspace/store';
import { IconButton } from '../_ui/buttons';

const SWITCH = 'aria-pressed:bg-accent aria-pressed:text-on-accent';

function SatelliteSwitch() {
  const basemap = usePreferences((state) => state.basemap);
  const [before, setBefore] = useState<BasemapId>('map');
  return (
    <IconButton
      icon={Satellite}
      label={t('Satellite')}
      aria-pressed={basemap === 'satellite'}
      className={SWITCH}
      onClick={() => {
        if (basemap !== 'satellite') setBefore(basemap);
        chooseBasemap(basemap === 'satellite' ? before : 'satellite');
      }}
    />
  );
}

const toggleFollowing = async () => (await import('../_store/workspace/gps-watch')).toggleFollowing();

/** Behind another sheet, the position comes to the front before it is switched off. */
function GpsSwitch() {
  const following = useGps((state) => state.following);
  const shown = useSheet() === 'gps';
  return (
    <IconButton
      icon={LocateFixed}
      label={t('Where am I')}
      aria-pressed={following}
      className={SWITCH}
      onClick={() =>
        following && !shown
          ? useWorkspace.setState({ front: 'gps', sheetOpen: false })
          : attempt(toggleFollowing)
      }
    />
  );
}

/** `map` is the one on show, flat or tilted. */
export function MapButtons({ map }: { map?: MapLibre }) {
  const tilted = useWorkspace((state) => state.tilted);
  const measuring = useWorkspace(({ tool }) => tool === 'ruler');
  const listing = useWorkspace(({ tab, sheetOpen }) => tab === 'layers' && sheetOpen);
  return (
    <div className="card above-credit absolute top-3 right-3 z-1 grid grid-flow-col p-0.5 max-md:top-auto max-md:bottom-2 md:grid-flow-row md:[@container(height<20rem)]:grid-cols-2">
      <IconButton icon={Plus} label={t('Zoom in')} onClick={() => map?.zoomIn()} className="max-md:hidden" />
      <IconButton
        icon={Minus}
        label={t('Zoom out')}
        onClick={() => map?.zoomOut()}
        className="max-md:hidden"
      />
      <IconButton
        icon={Maximize}
        label={t('Show the whole plan')}
        onClick={() => useWorkspace.setState({ focus: planBox(currentPlan()) })}
      />
      {!tilted && (
        <>
          <GpsSwitch />
          <IconButton
            icon={Ruler}
            label={t('Ruler')}
            aria-pressed={measuring}
            className={SWITCH}
            onClick={() => chooseTool(measuring ? 'select' : 'ruler')}
          />
          <SatelliteSwitch />
        </>
      )}
      <IconButton
        icon={Layers}
        label={t('Layers')}
        aria-pressed={listing}
        className={SWITCH}
        onClick={toggleLayers}
      />
      <button
        type="button"
        title={t('Tilt the map')}
        aria-pressed={tilted}
        className={`size-8 rounded-md text-xs font-bold hover:bg-hover pointer-coarse:size-9 ${SWITCH}`}
        onClick={() => useWorkspace.setState({ tilted: !tilted, tool: 'select', sketch: [] })}
      >
        {t('3D')}
      </button>
    </div>
  );
}
