import { withFetchingEnded } from '@/lib/plan/edits/rasters';
import { msg, type Message } from '@/lib/text/message';
import { PUBLIC_ADDRESSES, type ServiceId } from '@/lib/world/services';
import { TERRAIN_SOURCES } from '@/lib/world/terrain/sources';
import { setAddress } from '../_store/jobs/world-edits';
import { edit, usePlan } from '../_store/plan/store';
import { say, t } from '../_store/workspace/i18n';
import { prefer, usePreferences } from '../_store/workspace/preferences';
import { hostsOf, planAddresses, setConsent } from '../_store/workspace/servers';
import { Button } from '../_ui/buttons';
import { CheckField, TextField } from '../_ui/fields';
import { Hint, More, Section } from '../_ui/section';

const SETTINGS: [ServiceId, Message][] = [
  ['canopy', msg('Canopy tile address')],
  ...TERRAIN_SOURCES.map(({ service, setting }): [ServiceId, Message] => [service, setting]),
  ['places', msg('Place search address')],
  ['lightMap', msg('Light map style')],
  ['darkMap', msg('Dark map style')],
];

/** Which servers may be asked, and where they are. */
export function ServicesSection() {
  const plan = usePlan();
  const preferences = usePreferences();
  const { agreedHosts = [] } = preferences;
  return (
    <Section title={t('Services')}>
      <Hint>
        {agreedHosts.length
          ? t('You have agreed to send the position of your plans to the servers that are ticked.')
          : t('No canopy or terrain is fetched until you agree.')}{' '}
        {t('What is fetched stays with the plan, and works with no network.')}
      </Hint>
      {[...new Set([...hostsOf(planAddresses(plan)), ...agreedHosts])].map((host) => (
        <CheckField
          key={host}
          label={host}
          checked={agreedHosts.includes(host)}
          onChange={(agreed) => setConsent([host], agreed)}
        />
      ))}
      {agreedHosts.length > 0 && (
        <Button onClick={() => prefer({ agreedHosts: undefined })}>{t('Withdraw my consent')}</Button>
      )}
      {plan.world && (
        <Button onClick={() => edit(withFetchingEnded(plan))}>{t('Fetch no more for this plan')}</Button>
      )}
      <More title={t('Addresses')}>
        {SETTINGS.map(([service, label]) => (
          <TextField
            key={service}
            wide
            label={say(label)}
            placeholder={PUBLIC_ADDRESSES[service]}
            value={preferences[`${service}Url`] ?? ''}
            onCommit={(text) => setAddress(service, text)}
          />
        ))}
        <Hint>
          {t('If you give an address for terrain, only the terrain addresses that you give are asked.')}
        </Hint>
      </More>
    </Section>
  );
}
