import { RadioReceiver, Repeat2 } from 'lucide-react';
import type { LinkResult, LinkStatus } from '@/lib/links/types';
import { linkTitle, STATUS_WORDS } from '@/lib/links/wording';
import { areLinksStale, useStudies } from '../_store/jobs/studies';
import { MAX_LISTED, openLink } from '../_store/plan/receiver-edits';
import { usePlan } from '../_store/plan/store';
import { length, number, say, t } from '../_store/workspace/i18n';
import { useWorkspace } from '../_store/workspace/store';
import { List, ListRow } from '../_ui/list-row';
import { MarginBadge, Mark } from '../_ui/mark';
import { TableButton } from './table-button';

export function LinkRows({ links }: { links: LinkResult[] }) {
  const inspected = useWorkspace((state) => state.inspected);
  return (
    <List>
      {links.map((link) => {
        const { kind, id } = link.to;
        return (
          <ListRow
            key={`${kind} ${id}`}
            icon={kind === 'relay' ? Repeat2 : RadioReceiver}
            name={linkTitle(link)}
            selected={inspected?.kind === kind && inspected.id === id}
            note={<MarginBadge link={link} />}
            detail={length(link.distanceM)}
            onPick={() => openLink(link.to)}
          />
        );
      })}
    </List>
  );
}

/** A few receivers with their links, or else how many pass, and the way to the table. */
export function ReceiverLinks({ links }: { links: LinkResult[] }) {
  const plan = usePlan();
  const stale = useStudies((studies) => areLinksStale(plan, studies));
  const own = links.filter(({ to }) => to.kind === 'receiver');
  const count = plan.receivers.length;
  if (count <= MAX_LISTED) return <LinkRows links={own} />;
  return (
    <>
      <p className="col-span-full flex min-h-5 flex-wrap gap-x-4 gap-y-1 tabular-nums" aria-busy={stale}>
        {stale
          ? t('Tracing the links…')
          : (Object.keys(STATUS_WORDS) as LinkStatus[]).map((status) => {
              const found = own.filter((link) => link.status === status).length;
              return (
                found > 0 && (
                  <Mark key={status} id={status}>{`${say(STATUS_WORDS[status])}: ${number(found)}`}</Mark>
                )
              );
            })}
      </p>
      <TableButton table="receivers">{t('All {count} in the table', { count })}</TableButton>
    </>
  );
}
