import { Unplug } from 'lucide-react';
import { leftOutNotes } from '@/lib/links/wording';
import { failureNotes, gravestFirst, hopNote, isCritical, structureNotes } from '@/lib/network/wording';
import { withoutEmpty } from '@/lib/plan/devices';
import { RANGES } from '@/lib/plan/limits';
import { hopLimitOf, linkedByOf } from '@/lib/plan/network';
import type { NetworkSettings } from '@/lib/plan/plan';
import { useResults } from '../../_store/jobs/planner';
import { useStudies } from '../../_store/jobs/studies';
import { currentPlan, edit, usePlan } from '../../_store/plan/store';
import { language, sayAll, t } from '../../_store/workspace/i18n';
import { toggleFailure, useWorkspace } from '../../_store/workspace/store';
import { NumberField, SelectField } from '../../_ui/fields';
import { List, SentenceRow } from '../../_ui/list-row';
import { Hint, More, Section } from '../../_ui/section';
import { TableButton } from '../table-button';

const MAX_FAILURES = 4;

export function editNetwork(change: NetworkSettings): void {
  const network = withoutEmpty({ ...currentPlan().network, ...change });
  edit({ network: Object.keys(network).length ? network : undefined });
}

export const LinkedByField = () => (
  <SelectField
    wide
    label={t('Stations are linked by')}
    term="linkedBy"
    value={linkedByOf(usePlan())}
    options={[
      ['radio', t('Their own radios')],
      ['backhaul', t('Backhauls')],
      ['none', t('Connections of their own')],
    ]}
    onChange={(linkedBy) => editNetwork({ linkedBy })}
  />
);

/** What the loss of each station would cut off. A click shows it on the map. */
export function NetworkSection() {
  const plan = usePlan();
  const network = useStudies((state) => state.network);
  const meshed = useStudies(({ mesh }) => Boolean(mesh));
  const progress = useResults((state) => state.meshProgress);
  const failed = useWorkspace((state) => state.failed);
  if (!network || network.stations.length < 2) return null;
  const critical = gravestFirst(network.stations.filter(isCritical));
  const others = network.stations.length - critical.length;
  // Who hears whom has said the rest.
  const notes = meshed
    ? [hopNote(network) ?? []].flat()
    : [...structureNotes(network, language()), ...leftOutNotes(network.leftOut)];
  return (
    <Section
      title={t('If a station fails')}
      term="failure"
      actions={
        !meshed &&
        progress < 1 && (
          <progress aria-label={t('Tracing the links')} value={progress} className="w-24 accent-accent" />
        )
      }
    >
      {notes.length > 0 && <p className="col-span-full wrap-anywhere">{sayAll(notes)}</p>}
      <List>
        {critical.slice(0, MAX_FAILURES).map((station) => (
          <SentenceRow
            key={station.id}
            icon={Unplug}
            selected={station.id === failed}
            onPick={() => toggleFailure(station.id)}
          >
            {sayAll(failureNotes(station, language()))}
          </SentenceRow>
        ))}
      </List>
      {critical.length > MAX_FAILURES && (
        <TableButton table="stations">
          {t('{count} more in the table', { count: critical.length - MAX_FAILURES })}
        </TableButton>
      )}
      {others > 0 && critical.length <= MAX_FAILURES && (
        <Hint>
          {critical.length
            ? t('Losing any other station cuts off nothing.')
            : t('Losing any one station cuts off nothing.')}
        </Hint>
      )}
      <More title={t('Advanced')}>
        <LinkedByField />
        {network.linkedBy !== 'none' && (
          <NumberField
            wide
            label={t('Hop limit')}
            term="hopLimit"
            value={plan.network?.hopLimit}
            placeholder={hopLimitOf({ ...plan, network: undefined }) ?? t('No limit')}
            range={RANGES.hopLimit}
            onCommit={(hops) => editNetwork({ hopLimit: Math.round(hops) })}
            onClear={() => editNetwork({ hopLimit: undefined })}
          />
        )}
      </More>
    </Section>
  );
}
