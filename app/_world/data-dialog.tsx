import { withFetchingEnded } from '@/lib/plan/edits/rasters';
import { coverNote } from '@/lib/plan/cover-note';
import { GROUND_NAMES } from '@/lib/plan/ground-names';
import type { GroundRaster } from '@/lib/geo/raster';
import { msg, type Message } from '@/lib/text/message';
import { PUBLIC_ADDRESSES, type ServiceId } from '@/lib/world/services';
import { canopySource, terrainSourceOf, type DataSource } from '@/lib/world/sources';
import { setAddress } from '../_store/jobs/world-edits';
import { edit, usePlan } from '../_store/plan/store';
import { length, say, t } from '../_store/workspace/i18n';
import { prefer, usePreferences } from '../_store/workspace/preferences';
import { closeDialog } from '../_store/workspace/store';
import { Button } from '../_ui/buttons';
import { Dialog } from '../_ui/dialog';
import { TextField } from '../_ui/fields';
import { Hint, More, Section } from '../_ui/section';
import { FetchButton } from './fetch-button';
import { GroundFixFields } from './ground-fix-fields';

const ADDRESS_NAMES: Record<ServiceId, Message> = {
  canopy: msg('Canopy tile address'),
  terrain: msg('Terrarium tile address'),
  places: msg('Place search address'),
  lightMap: msg('Light map style'),
  darkMap: msg('Dark map style'),
};

const Line = ({ text }: { text: string }) => <p className="col-span-full wrap-anywhere">{text}</p>;

function Source({ name, raster, source }: { name: string; raster: GroundRaster; source?: DataSource }) {
  return (
    <>
      <p className="col-span-full font-medium wrap-anywhere">
        {t('{name}, in cells of {size}', { name, size: length(raster.lattice.cellM) })}
      </p>
      {source?.notes.map((note) => (
        <Line key={note.text} text={say(note)} />
      ))}
      {source?.credit && (
        <More title={t('Attribution')}>
          <Hint>{source.credit}</Hint>
        </More>
      )}
    </>
  );
}

function Services() {
  const plan = usePlan();
  const preferences = usePreferences();
  const { agreedHosts = [] } = preferences;
  return (
    <Section title={t('Services')}>
      <Hint>
        {agreedHosts.length
          ? t('You have agreed to send the position of your plans to {hosts}.', {
              hosts: agreedHosts.join(', '),
            })
          : t('No canopy or terrain is fetched until you agree.')}{' '}
        {t('What is fetched stays with the plan, and works with no network.')}
      </Hint>
      {agreedHosts.length > 0 && (
        <Button onClick={() => prefer({ agreedHosts: undefined })}>{t('Withdraw my consent')}</Button>
      )}
      {plan.world && (
        <Button onClick={() => edit(withFetchingEnded(plan))}>{t('Fetch no more for this plan')}</Button>
      )}
      <More title={t('Addresses')}>
        {(Object.keys(ADDRESS_NAMES) as ServiceId[]).map((service) => (
          <TextField
            key={service}
            wide
            label={say(ADDRESS_NAMES[service])}
            placeholder={PUBLIC_ADDRESSES[service]}
            value={preferences[`${service}Url`] ?? ''}
            onCommit={(text) => setAddress(service, text)}
          />
        ))}
      </More>
    </Section>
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
      </Section>
      <Services />
    </Dialog>
  );
}
