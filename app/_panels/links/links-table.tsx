import { RadioReceiver, Repeat2 } from 'lucide-react';
import { LINK_COLOURS } from '@/lib/links/link-colours';
import type { LinkResult } from '@/lib/links/types';
import { signedText, statusNote } from '@/lib/links/wording';
import { useResults } from '../../_store/jobs/planner';
import { openLink } from '../../_store/plan/receiver-edits';
import { language, length, say } from '../../_store/workspace/i18n';
import { useWorkspace } from '../../_store/workspace/store';
import { List, ListRow } from '../../_ui/list-row';

export function MarginBadge({ link }: { link: LinkResult }) {
  const { status, marginDb } = link;
  const word = say(statusNote(link));
  return (
    <span className="inline-flex shrink-0 items-center gap-1.5 text-xs font-medium text-ink">
      <span aria-hidden className="size-2.5 rounded-full" style={{ background: LINK_COLOURS[status] }} />
      {Number.isFinite(marginDb) ? `${word}, ${signedText(marginDb, language())} dB` : word}
    </span>
  );
}

export function LinksTable() {
  const links = useResults(({ answers }) => answers.links);
  const inspected = useWorkspace((state) => state.inspected);
  return (
    <List>
      {links.map((link) => {
        const { kind, id } = link.to;
        return (
          <ListRow
            key={`${kind} ${id}`}
            icon={kind === 'relay' ? Repeat2 : RadioReceiver}
            name={`${link.transmitter} → ${id}`}
            selected={inspected?.kind === kind && inspected.id === id}
            note={
              <span className="flex flex-wrap items-center gap-x-2">
                <MarginBadge link={link} />
                {length(link.distanceM)}
              </span>
            }
            onPick={() => openLink(link.to)}
          />
        );
      })}
    </List>
  );
}
