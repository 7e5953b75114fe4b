import { Download, Mountain, Upload } from 'lucide-react';
import { useState } from 'react';
import { PUBLIC_TERRAIN } from '@/lib/import/terrain/tile-source';
import { GROUND_NAMES } from '@/lib/plan/ground-names';
import { chooseImport } from '../../_store/jobs/files';
import { useResults } from '../../_store/jobs/planner';
import { fetchElevation } from '../../_store/jobs/terrain';
import { edit, usePlan } from '../../_store/plan/store';
import { percent, t } from '../../_store/workspace/i18n';
import { attempt } from '../../_store/workspace/notices';
import { prefer, usePreferences } from '../../_store/workspace/preferences';
import { Button } from '../../_ui/buttons';
import { SelectField, TextField, toOptions } from '../../_ui/fields';
import { Callout, Hint, More, Section } from '../../_ui/section';
import { RasterRow } from '../raster-row';

export function GroundSection() {
  const { ground, terrain } = usePlan();
  const address = usePreferences((state) => state.terrainUrl);
  const missing = useResults(({ drawing }) => drawing?.statistics.noElevation);
  // The plan moves onto terrain only once it has some.
  const [wanted, setWanted] = useState(false);
  const shown = wanted && !terrain ? 'terrain' : ground;
  return (
    <Section title={t('Ground')}>
      <SelectField
        wide
        hideLabel
        label={t('Ground')}
        value={shown}
        options={toOptions(GROUND_NAMES)}
        onChange={(ground) => {
          setWanted(ground === 'terrain' && !terrain);
          if (ground !== 'terrain' || terrain) edit({ ground });
        }}
      />
      {terrain && (
        <RasterRow
          icon={Mountain}
          name={terrain.name}
          raster={terrain.elevation}
          removeLabel={t('Remove the terrain')}
          onRemove={() => edit({ terrain: undefined, ground: ground === 'terrain' ? 'flat' : ground })}
        />
      )}
      {terrain?.credit && (
        <More title={t('Attribution')}>
          <Hint>{terrain.credit}</Hint>
        </More>
      )}
      {missing ? (
        <Callout warning>
          <p>
            {t(
              '{share} of the map has no elevation along its path, and is left blank. Bring in terrain that covers it, or shorten the radius.',
              { share: percent(missing) },
            )}
          </p>
        </Callout>
      ) : null}
      {shown === 'terrain' && (
        <>
          {!terrain && (
            <Hint>
              {t('Hills count once the plan has elevation, from a GeoTIFF or from tiles on the network.')}
            </Hint>
          )}
          <Button icon={Upload} onClick={() => chooseImport('terrain')}>
            {t('Import a file')}
          </Button>
          <Button icon={Download} onClick={() => attempt(fetchElevation)}>
            {t('Fetch elevation')}
          </Button>
          <More title={t('Where tiles come from')}>
            <TextField
              wide
              label={t('Terrarium tile address')}
              placeholder={PUBLIC_TERRAIN}
              value={address ?? ''}
              onCommit={(text) => prefer({ terrainUrl: text.trim() || undefined })}
              hint={t(
                'By default the public set on AWS. In forest it often follows the tree tops, not the ground.',
              )}
            />
          </More>
        </>
      )}
    </Section>
  );
}
