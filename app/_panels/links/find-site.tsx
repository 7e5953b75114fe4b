import { MapPinned, Search } from 'lucide-react';
import { useState } from 'react';
import { RANGES } from '@/lib/plan/limits';
import { sitingOf, type Siting } from '@/lib/plan/plan';
import { searchFor, useSearch } from '../../_store/jobs/search';
import { edit, usePlan } from '../../_store/plan/store';
import { t } from '../../_store/workspace/i18n';
import { attempt } from '../../_store/workspace/notices';
import { chooseTool } from '../../_store/workspace/store';
import { Button } from '../../_ui/buttons';
import { CheckField, NumberField, SelectField } from '../../_ui/fields';
import { List } from '../../_ui/list-row';
import { Hint, More, Section } from '../../_ui/section';
import { ShapeRows } from '../shape-rows';

export function FindSite() {
  const plan = usePlan();
  const { receivers, areas } = plan;
  const siting = sitingOf(plan);
  const setSiting = (change: Partial<Siting>) => edit({ siting: { ...siting, ...change } });
  const settings = useSearch((state) => state.settings);
  const [preferred, setPreferred] = useState<'receivers' | 'area'>('receivers');
  const set = (change: Partial<typeof settings>) =>
    useSearch.setState({ settings: { ...settings, ...change } });
  if (!receivers.length && !areas.length)
    return (
      <Section title={t('Find a site')}>
        <Hint>
          {t('Add receivers or an area of interest, and Understory searches for where the mast should go.')}
        </Hint>
      </Section>
    );
  const kind = !areas.length ? 'receivers' : !receivers.length ? 'area' : preferred;
  return (
    <Section title={t('Find a site')}>
      {receivers.length > 0 && areas.length > 0 && (
        <SelectField
          wide
          label={t('To reach')}
          value={kind}
          options={[
            ['receivers', t('The receivers')],
            ['area', t('The area of interest')],
          ]}
          onChange={setPreferred}
        />
      )}
      <SelectField
        label={t('Masts and relays')}
        value={siting.lowest ? 'lowest' : 'given'}
        options={[
          ['lowest', t('As low as works')],
          ['given', t('Of one height')],
        ]}
        onChange={(rule) => setSiting({ lowest: rule === 'lowest' })}
      />
      <NumberField
        label={siting.lowest ? t('No higher than') : t('Mast height')}
        unit="m"
        value={siting.mastHeightM}
        range={RANGES.mastHeightM}
        onCommit={(mastHeightM) => setSiting({ mastHeightM })}
      />
      <NumberField
        label={t('Heard by')}
        term="heardBy"
        hint={t('3 can locate a tag')}
        value={settings.heardBy}
        range={RANGES.heardBy}
        onCommit={(sites) =>
          set({ heardBy: Math.round(sites), maxSites: Math.max(Math.round(sites), settings.maxSites) })
        }
      />
      <NumberField
        label={t('Sites at most')}
        term="maxSites"
        value={settings.maxSites}
        range={[settings.heardBy, RANGES.sites[1]]}
        onCommit={(sites) => set({ maxSites: Math.round(sites) })}
      />
      <List>
        <ShapeRows list="mastAreas" icon={MapPinned} />
      </List>
      <More title={t('Advanced')}>
        <NumberField
          label={t('GPS error')}
          term="gpsError"
          unit="m"
          value={siting.gpsErrorM}
          range={RANGES.gpsErrorM}
          onCommit={(gpsErrorM) => setSiting({ gpsErrorM })}
        />
        <CheckField
          label={t('Keep the present transmitters')}
          checked={settings.keepTransmitters}
          onChange={(keepTransmitters) => set({ keepTransmitters })}
        />
        <Button className="col-span-full" onClick={() => chooseTool('mastArea')}>
          {t('Draw where masts may stand')}
        </Button>
      </More>
      <Button
        look="primary"
        icon={Search}
        className="col-span-full"
        onClick={() => attempt(() => searchFor({ kind }))}
      >
        {t('Search')}
      </Button>
    </Section>
  );
}
