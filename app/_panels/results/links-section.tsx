import { Download, Route } from 'lucide-react';
import { useMemo } from 'react';
import { weakestFirst } from '@/lib/links/status';
import { leftOutNotes } from '@/lib/links/wording';
import { areaNotes, receiverNotes, routeNotes } from '@/lib/network/wording';
import { exportLinks, exportReceivers } from '../../_store/jobs/exporting';
import { currentCovers, useLinks, useStudies } from '../../_store/jobs/studies';
import { MAX_LISTED } from '../../_store/plan/receiver-edits';
import { openRoute } from '../../_store/plan/shape-edits';
import { usePlan } from '../../_store/plan/store';
import { language, sayAll, t } from '../../_store/workspace/i18n';
import { keepingTab } from '../../_store/workspace/store';
import { attempt } from '../../_store/workspace/notices';
import { Button, IconButton } from '../../_ui/buttons';
import { List, SentenceRow } from '../../_ui/list-row';
import { Section } from '../../_ui/section';
import { LinkRows, ReceiverLinks } from '../link-list';
import { TableButton } from '../table-button';

const MAX_ROUTES = 3;

/** How the receivers, the relays, the routes and the area are served. */
export function LinksSection() {
  const plan = usePlan();
  const links = useLinks();
  const network = useStudies((state) => state.network);
  const covers = currentCovers(
    plan,
    useStudies((state) => state.routes),
  );
  const feeds = links.filter(({ to }) => to.kind === 'relay');
  const heard = useMemo(
    () => network && network.receivers.length > 1 && sayAll(receiverNotes(network.receivers, language())),
    [network],
  );
  const linked = plan.receivers.length > 0 || plan.transmitters.length > 1;
  if (!linked && !covers.length && !network?.area) return null;
  return (
    <Section
      title={t('Links')}
      term="fade"
      actions={
        linked && (
          <IconButton
            icon={Download}
            label={t('Export the links as CSV')}
            onClick={() => attempt(exportLinks)}
          />
        )
      }
    >
      {heard && <p className="col-span-full">{heard}</p>}
      <ReceiverLinks links={links} />
      {heard && (
        <Button icon={Download} className="col-span-full" onClick={() => attempt(exportReceivers)}>
          {t('Export who hears each')}
        </Button>
      )}
      <LinkRows links={feeds.length > MAX_LISTED ? weakestFirst(feeds).slice(0, MAX_LISTED) : feeds} />
      {(feeds.length > MAX_LISTED || (!plan.receivers.length && linked)) && (
        <TableButton table="stations">{t('The stations in the table')}</TableButton>
      )}
      <List>
        {covers.slice(0, MAX_ROUTES).map((cover) => (
          <SentenceRow key={cover.index} icon={Route} onPick={() => keepingTab(() => openRoute(cover.index))}>
            {sayAll([...routeNotes(cover, language()), ...leftOutNotes(cover.leftOut)])}
          </SentenceRow>
        ))}
      </List>
      {covers.length > MAX_ROUTES && (
        <TableButton table="routes">{t('All {count} in the table', { count: covers.length })}</TableButton>
      )}
      {network?.area && <p className="col-span-full">{sayAll(areaNotes(network.area, language()))}</p>}
    </Section>
  );
}
