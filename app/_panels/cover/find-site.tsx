import { MapPinned, Search } from 'lucide-react';
import { useState } from 'react';
import { withoutEmpty } from '@/lib/plan/devices';
import { chooseRadio } from '@/lib/plan/edits/transmitters';
import { RANGES } from '@/lib/plan/limits';
import { linkedByOf } from '@/lib/plan/network';
import { shownTransmitters, sitingOf, type Plan, type Siting } from '@/lib/plan/plan';
import { mustBeCovered } from '@/lib/plan/routes';
import { groupStations } from '@/lib/plan/stations';
import { leastHeightM } from '@/lib/plan/presets/devices';
import { TARGET_KINDS, type SiteRequest, type TargetKind } from '@/lib/siting/types';
import { searchFor, settingsFor, useSearch } from '../../_store/jobs/search';
import { edit, usePlan } from '../../_store/plan/store';
import { t } from '../../_store/workspace/i18n';
import { attempt } from '../../_store/workspace/notices';
import { chooseTool } from '../../_store/workspace/store';
import { Button } from '../../_ui/buttons';
import { CheckField, NumberField, SelectField } from '../../_ui/fields';
import { List } from '../../_ui/list-row';
import { Hint, More, Section } from '../../_ui/section';
import { HoldInAll } from '../scenarios/hold-in-all';
import { ShapeRows } from '../shape-rows';
import { Candidates } from './candidates';
import { LinkedByField } from '../results/network-section';

type Job = 'all' | TargetKind | 'join' | 'survive';

/** What there is to search for in a plan. */
function listJobs(plan: Plan): [Job, string][] {
  const has = {
    receivers: plan.receivers.length,
    routes: plan.routes?.some((route) => mustBeCovered(plan, route)),
    areas: plan.areas.length,
  };
  const kinds = TARGET_KINDS.filter((kind) => has[kind]);
  const stations = groupStations(shownTransmitters(plan)).size;
  const linked = linkedByOf(plan) !== 'none';
  const offered: [Job, string, unknown][] = [
    ['all', t('Cover everything'), kinds.length > 1],
    ['receivers', t('Cover the receivers'), has.receivers],
    ['routes', t('Cover the routes'), has.routes],
    ['areas', t('Cover the area of interest'), has.areas],
    ['join', t('Join the stations into one network'), linked && stations > 1],
    [
      'survive',
      t('Survive the loss of any station'),
      linked ? stations > 1 : stations && kinds.length && !plan.receiver.only,
    ],
  ];
  return offered.filter(([, , wanted]) => wanted).map(([job, name]) => [job, name]);
}

const goalOf = (job: Job): SiteRequest['goal'] =>
  job === 'join' || job === 'survive'
    ? { kind: job }
    : { kind: 'cover', only: job === 'all' ? undefined : [job] };

/** What can be built, and where. */
function BuildingLimits({ setSiting }: { setSiting(change: Partial<Siting>): void }) {
  const plan = usePlan();
  const siting = sitingOf(plan);
  const limited = plan.candidates || plan.mastAreas.length || siting.fromRouteM || siting.inTrees;
  return (
    <More title={t('What can be built')} open={Boolean(limited) || undefined}>
      <NumberField
        label={t('No lower than')}
        term="leastHeight"
        unit="m"
        value={siting.leastHeightM}
        placeholder={leastHeightM(chooseRadio(plan))}
        range={RANGES.mastHeightM}
        onCommit={(heightM) => setSiting({ leastHeightM: heightM })}
        onClear={() => setSiting({ leastHeightM: undefined })}
      />
      <NumberField
        label={t('GPS error')}
        term="gpsError"
        unit="m"
        value={siting.gpsErrorM}
        range={RANGES.gpsErrorM}
        onCommit={(gpsErrorM) => setSiting({ gpsErrorM })}
      />
      {(plan.routes || siting.fromRouteM) && (
        <NumberField
          wide
          label={t('At most this far from a route')}
          unit="m"
          value={siting.fromRouteM}
          placeholder={t('Anywhere')}
          range={RANGES.fromRouteM}
          onCommit={(fromRouteM) => setSiting({ fromRouteM })}
          onClear={() => setSiting({ fromRouteM: undefined })}
        />
      )}
      <CheckField
        label={t('An antenna may go up a tree')}
        hint={t('Up to four fifths of the canopy’s height, where that is above a mast.')}
        checked={Boolean(siting.inTrees)}
        onChange={(checked) => setSiting({ inTrees: checked || undefined })}
      />
      <List>
        <ShapeRows list="mastAreas" icon={MapPinned} />
      </List>
      <Button icon={MapPinned} className="col-span-full" onClick={() => chooseTool('mastArea')}>
        {t('Draw where masts may stand')}
      </Button>
      <Candidates />
    </More>
  );
}

export function FindSite() {
  const plan = usePlan();
  const siting = sitingOf(plan);
  const setSiting = (change: Partial<Siting>) => edit({ siting: withoutEmpty({ ...siting, ...change }) });
  const own = useSearch((state) => state.settings);
  const [preferred, setPreferred] = useState<Job>();
  const set = (change: typeof own) => useSearch.setState({ settings: { ...own, ...change } });
  const jobs = listJobs(plan);
  if (!jobs.length)
    return (
      <Section title={t('Find a site')}>
        <Hint>
          {t(
            'Add receivers, a route or an area of interest, and Understory searches for where the mast should go.',
          )}
        </Hint>
      </Section>
    );
  const [job] = jobs.find(([each]) => each === preferred) ?? jobs[0];
  const goal = goalOf(job);
  const { heardBy, maxSites, keepTransmitters } = settingsFor(plan, goal, own);
  const covers = goal.kind === 'cover';
  return (
    <Section title={t('Find a site')}>
      {jobs.length > 1 && (
        <SelectField wide label={t('Goal')} value={job} options={jobs} onChange={setPreferred} />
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
      {covers && (
        <NumberField
          label={t('Heard by')}
          term="heardBy"
          hint={plan.receiver.only === 'sends' && t('3 can locate a tag')}
          value={heardBy}
          range={RANGES.heardBy}
          onCommit={(sites) => set({ heardBy: Math.round(sites) })}
        />
      )}
      <NumberField
        label={t('Sites at most')}
        term="maxSites"
        value={maxSites}
        range={[keepTransmitters ? 1 : heardBy, RANGES.sites[1]]}
        onCommit={(sites) => set({ maxSites: Math.round(sites) })}
      />
      {covers && plan.transmitters.length > 0 && (
        <CheckField
          label={t('Keep the present transmitters')}
          checked={keepTransmitters}
          onChange={(checked) => set({ keepTransmitters: checked })}
        />
      )}
      {covers && (maxSites > 1 || keepTransmitters) && <LinkedByField />}
      <HoldInAll />
      <BuildingLimits setSiting={setSiting} />
      <Button
        look="primary"
        icon={Search}
        className="col-span-full"
        onClick={() => attempt(() => searchFor(goal))}
      >
        {t('Search')}
      </Button>
    </Section>
  );
}
