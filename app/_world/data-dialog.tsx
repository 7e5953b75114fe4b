import type { GroundRaster } from '@/lib/geo/raster';
import { coverNote } from '@/lib/plan/cover-note';
import { GROUND_NAMES } from '@/lib/plan/ground-names';
import { dataName } from '@/lib/text/data-names';
import { canopySource, terrainSourceOf, type DataSource } from '@/lib/world/sources';
import { usePlan } from '../_store/plan/store';
import { length, say, t } from '../_store/workspace/i18n';
import { closeDialog } from '../_store/workspace/store';
import { Dialog } from '../_ui/dialog';
import { Hint, More, Section } from '../_ui/section';
import { FetchAgainButton, FetchButton } from './fetch-button';
import { GroundFixFields } from './ground-fix-fields';
import { ServicesSection } from './services-section';

const Line = ({ text }: { text: string }) => <p className="col-span-full wrap-anywhere">{text}</p>;

function Source({ name, raster, source }: { name: string; raster: GroundRaster; source?: DataSource }) {
  return (
    <>
      <p className="col-span-full font-medium wrap-anywhere">
        {t('{name}, in cells of {size}', { name: dataName(name), size: length(raster.lattice.cellM) })}
      </p>
      {source?.notes.map(say).map((text) => (
        <Line key={text} text={text} />
      ))}
      {source?.credit && (
        <More title={t('Attribution')}>
          <Hint>{source.credit}</Hint>
        </More>
      )}
    </>
  );
}

/** Where the plan's forest and hills come from, how good they are, and what was done to them. */
export default function DataDialog() {
  const plan = usePlan();
  const { canopyMap, terrain, ground } = plan;
  return (
    <Dialog narrow title={t('About the data')} onClose={closeDialog}>
      <Section title={t('Forest')}>
        {canopyMap ? (
          <Source name={canopyMap.name} raster={canopyMap.heights} source={canopySource(plan)} />
        ) : (
          <Line text={`${say(coverNote(plan))}.`} />
        )}
        {canopyMap && <Hint>{t('Where you know better, draw a stand or cut a clearing under Land.')}</Hint>}
        <FetchButton part="canopy" />
      </Section>
      <Section title={t('Hills')}>
        {terrain ? (
          <>
            <Source name={terrain.name} raster={terrain.elevation} source={terrainSourceOf(plan)} />
            <More title={t('Correct the terrain')}>
              <GroundFixFields />
            </More>
          </>
        ) : (
          <Line text={`${say(GROUND_NAMES[ground].name)}.`} />
        )}
        <FetchButton part="terrain" />
        <FetchAgainButton />
      </Section>
      <ServicesSection />
    </Dialog>
  );
}
