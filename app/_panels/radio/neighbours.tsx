import { RadioTower } from 'lucide-react';
import { useDeferredValue } from 'react';
import { useStudies } from '../../_store/jobs/studies';
import { openLink } from '../../_store/plan/receiver-edits';
import { t } from '../../_store/workspace/i18n';
import { List, ListRow } from '../../_ui/list-row';
import { MarginBadge } from '../../_ui/mark';
import { Hint, Section } from '../../_ui/section';

const MAX_ROWS = 40;

/** Those that the selected node of a mesh hears, or that hear it. */
export default function Neighbours() {
  const neighbours = useDeferredValue(useStudies((state) => state.neighbours));
  if (!neighbours) return null;
  const { station, list } = neighbours;
  return (
    <Section title={t('Neighbours of {id}', { id: station })}>
      <List>
        {list.slice(0, MAX_ROWS).map(({ station, link }) => (
          <ListRow
            key={station}
            icon={RadioTower}
            name={station}
            detail={<MarginBadge link={link} />}
            onPick={() => openLink(link.to)}
          />
        ))}
      </List>
      {!list.length && <Hint>{t('It hears no other node, and none hears it.')}</Hint>}
      {list.length > MAX_ROWS && (
        <Hint>{t('These are the best {shown} of {count}.', { shown: MAX_ROWS, count: list.length })}</Hint>
      )}
    </Section>
  );
}
