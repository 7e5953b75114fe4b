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
import { useWorkspace } from '../../_store/workspace/store';
import { NumberField, SelectField } from '../../_ui/fields';
import { List } from '../../_ui/list-row';
import { Hint, More, Section } from '../../_ui/section';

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
        {critical.map((station) => (
          <li key={station.id}>
            <button
              type="button"
              aria-pressed={station.id === failed}
              onClick={() =>
                useWorkspace.setState({
                  failed: station.id === failed ? undefined : station.id,
                  sheetOpen: false,
                })
              }
              className="flex w-full gap-2 rounded-md px-2 py-1.5 text-left hover:bg-hover aria-pressed:bg-hover"
            >
              <Unplug size={15} aria-hidden className="mt-0.5 shrink-0 text-caution" />
              <span className="min-w-0 wrap-anywhere">{sayAll(failureNotes(station, language()))}</span>
            </button>
          </li>
        ))}
      </List>
      {others > 0 && (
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
