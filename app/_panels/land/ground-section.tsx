import { Mountain, Upload } from 'lucide-react';
import { useState } from 'react';
import { withTerrain } from '@/lib/plan/edits/rasters';
import { GROUND_NAMES } from '@/lib/plan/ground-names';
import { correctionNotes } from '@/lib/world/sources';
import { chooseImport } from '../../_store/jobs/files';
import { useResults } from '../../_store/jobs/planner';
import { edit, usePlan } from '../../_store/plan/store';
import { percent, sayAll, t } from '../../_store/workspace/i18n';
import { Button } from '../../_ui/buttons';
import { SelectField, toOptions } from '../../_ui/fields';
import { Callout, Hint, More, Section } from '../../_ui/section';
import { AboutData } from '../../_world/about-data';
import { FetchButton } from '../../_world/fetch-button';
import { GroundFixFields } from '../../_world/ground-fix-fields';
import { RasterRow } from '../raster-row';

export function GroundSection() {
  const plan = usePlan();
  const { ground, terrain } = plan;
  const notes = correctionNotes(plan);
  const missing = useResults(({ drawing }) => drawing?.statistics.noElevation);
  // The plan moves onto terrain only once it has some.
  const [wanted, setWanted] = useState(false);
  const shown = wanted && !terrain ? 'terrain' : ground;
  return (
    <Section title={t('Ground')} term="ground">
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
          onRemove={() => edit(withTerrain(plan, undefined))}
        />
      )}
      {notes.length > 0 && <Hint>{sayAll(notes)}</Hint>}
      {terrain && (
        <More title={t('Correct the terrain')}>
          <GroundFixFields />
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
              {t('Hills count once the plan has elevation, from a file or from tiles on the network.')}
            </Hint>
          )}
          <FetchButton part="terrain" />
          <Button icon={Upload} className="col-span-full" onClick={() => chooseImport('terrain')}>
            {t('Import a file')}
          </Button>
          <AboutData />
        </>
      )}
    </Section>
  );
}
