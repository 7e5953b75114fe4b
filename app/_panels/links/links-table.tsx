import { RadioReceiver, Repeat2 } from 'lucide-react';
import { useMemo } from 'react';
import { LINK_COLOURS } from '@/lib/links/link-colours';
import { weakerLeg, weakestFirst } from '@/lib/links/status';
import type { LinkResult } from '@/lib/links/types';
import { linkTitle, signedText, statusNote } from '@/lib/links/wording';
import { settingNote } from '@/lib/network/wording';
import { useResults } from '../../_store/jobs/planner';
import { useStudies } from '../../_store/jobs/studies';
import { openLink } from '../../_store/plan/receiver-edits';
import { language, length, say, t } from '../../_store/workspace/i18n';
import { useWorkspace } from '../../_store/workspace/store';
import { List, ListRow } from '../../_ui/list-row';
import { Hint } from '../../_ui/section';

export function MarginBadge({ link }: { link: LinkResult }) {
  const [{ status }, { marginDb }] = [link, weakerLeg(link)];
  const word = say(statusNote(link));
  return (
    <span className="inline-flex shrink-0 items-center gap-1.5 text-xs font-medium text-ink">
      <span aria-hidden className="size-2.5 rounded-full" style={{ background: LINK_COLOURS[status] }} />
      {Number.isFinite(marginDb) ? `${word}, ${signedText(marginDb, language())} dB` : word}
    </span>
  );
}

const MAX_ROWS = 200;
/** Of more links than this, the weakest come first. */
const MAX_UNSORTED = 20;

export function LinksTable() {
  const all = useResults(({ answers }) => answers.links);
  const links = useMemo(
    () => (all.length > MAX_UNSORTED ? weakestFirst(all).slice(0, MAX_ROWS) : all),
    [all],
  );
  const inspected = useWorkspace((state) => state.inspected);
  const network = useStudies((state) => state.network);
  const covers = useMemo(() => new Map(network?.receivers.map((each) => [each.id, each])), [network]);
  const passing = all.filter(({ status }) => status === 'passing').length;
  return (
    <>
      {all.length > MAX_ROWS && (
        <Hint>
          {t('{passing} of {count} links pass. The weakest {shown} are listed.', {
            passing,
            count: all.length,
            shown: MAX_ROWS,
          })}
        </Hint>
      )}
      <List>
        {links.map((link) => {
          const { kind, id } = link.to;
          const cover = kind === 'receiver' ? covers.get(id) : undefined;
          const setting = cover && settingNote(cover);
          return (
            <ListRow
              key={`${kind} ${id}`}
              icon={kind === 'relay' ? Repeat2 : RadioReceiver}
              name={linkTitle(link)}
              selected={inspected?.kind === kind && inspected.id === id}
              note={
                <span className="flex flex-wrap items-center gap-x-2">
                  <MarginBadge link={link} />
                  <span>{length(link.distanceM)}</span>
                </span>
              }
              detail={
                cover && (
                  <span className="grid text-right">
                    {network!.stations.length > 1 && t('heard by {count}', { count: cover.heardBy.length })}
                    <span>{setting && say(setting)}</span>
                  </span>
                )
              }
              onPick={() => openLink(link.to)}
            />
          );
        })}
      </List>
    </>
  );
}
