import { X } from 'lucide-react';
import { lazy, Suspense } from 'react';
import { hasCover, listedTrees } from '@/lib/plan/forest';
import type { Plan } from '@/lib/plan/plan';
import { BASEMAPS } from '../../_basemap/basemaps';
import { useCalibrating } from '../../_store/jobs/calibrating';
import { usePlan } from '../../_store/plan/store';
import { t } from '../../_store/workspace/i18n';
import { chooseBasemap, prefer, usePreferences } from '../../_store/workspace/preferences';
import { showLayer, toggleLayers, useWorkspace, type LayerId } from '../../_store/workspace/store';
import { IconButton } from '../../_ui/buttons';
import { CheckField, SelectField, toOptions } from '../../_ui/fields';
import { Section } from '../../_ui/section';
import { AboutData } from '../../_world/about-data';

const OwnBasemapFields = lazy(() => import('./basemap-fields'));

/** Those that the plan has something for, from the top down. */
function listLayers(plan: Plan): [LayerId, string][] {
  const { transmitters, receivers, stands, clearings, tracks, areas, mastAreas } = plan;
  const all: [LayerId, string, unknown][] = [
    ['names', t('Names'), transmitters.length + receivers.length],
    ['stations', t('Stations'), transmitters.length],
    ['receivers', t('Receivers'), receivers.length],
    ['links', t('Links'), transmitters.length + receivers.length > 1],
    ['survey', t('Measurements'), plan.survey ?? useCalibrating.getState().next],
    ['routes', t('Routes'), plan.routes],
    [
      'shapes',
      t('Areas and outlines'),
      [stands, clearings, tracks, areas, mastAreas, plan.candidates ?? []].flat().length,
    ],
    ['rings', t('Range rings'), transmitters.length],
    ['trees', t('Trees'), listedTrees(plan).chunks.length + stands.length],
    ['lines', t('Threshold lines'), true],
    ['signal', t('Signal'), true],
    ['hills', t('Hills'), plan.terrain],
    ['forest', t('Forest'), hasCover(plan) || stands.length || plan.layers.some(({ canopy }) => canopy)],
  ];
  return all.filter(([, , present]) => present).map(([id, name]) => [id, name]);
}

export function LayersPanel() {
  const plan = usePlan();
  const hidden = useWorkspace((state) => state.hiddenLayers);
  const { opacity, basemap } = usePreferences();
  return (
    <>
      <Section
        title={t('Layers')}
        actions={<IconButton icon={X} label={t('Close')} onClick={toggleLayers} />}
      >
        {listLayers(plan).map(([id, name]) => (
          <div key={id}>
            <CheckField
              label={name}
              checked={!hidden.includes(id)}
              onChange={(shown) => showLayer(id, shown)}
            />
          </div>
        ))}
        <label className="col-span-full mt-1">
          <span className="label">{t('Opacity of the signal')}</span>
          <input
            type="range"
            min={0}
            max={1}
            step={0.05}
            value={opacity}
            className="w-full accent-accent"
            onChange={({ target }) => prefer({ opacity: target.valueAsNumber })}
          />
        </label>
      </Section>
      <Section title={t('Basemap')}>
        <SelectField
          wide
          hideLabel
          label={t('Basemap')}
          value={basemap}
          options={toOptions(BASEMAPS)}
          onChange={chooseBasemap}
        />
        <Suspense>
          {(basemap === 'file' || basemap === 'address') && <OwnBasemapFields kind={basemap} />}
        </Suspense>
        <AboutData />
      </Section>
    </>
  );
}
