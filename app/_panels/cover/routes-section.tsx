import { Route, Upload } from 'lucide-react';
import { lineLengthM } from '@/lib/geo/line';
import { namedRoutes } from '@/lib/plan/routes';
import { chooseImport } from '../../_store/jobs/files';
import { currentCovers, useStudies } from '../../_store/jobs/studies';
import { MAX_LISTED } from '../../_store/plan/receiver-edits';
import { openRoute } from '../../_store/plan/shape-edits';
import { usePlan } from '../../_store/plan/store';
import { length, percent, t } from '../../_store/workspace/i18n';
import { chooseTool, routeIndexOf, useWorkspace } from '../../_store/workspace/store';
import { Button } from '../../_ui/buttons';
import { List, ListRow } from '../../_ui/list-row';
import { Section } from '../../_ui/section';
import { TableButton } from '../table-button';

export function RoutesSection() {
  const plan = usePlan();
  const covers = currentCovers(
    plan,
    useStudies((state) => state.routes),
  );
  const selected = useWorkspace(({ selection }) => routeIndexOf(selection));
  const routes = namedRoutes(plan);
  return (
    <Section title={t('Routes')} term="route">
      <List>
        {(routes.length > MAX_LISTED ? [] : routes).map(({ name, line }, index) => {
          const cover = covers.find((each) => each.index === index);
          return (
            <ListRow
              key={index}
              icon={Route}
              name={name}
              note={cover && t('{share} covered', { share: percent(cover.coveredM / (cover.lengthM || 1)) })}
              detail={length(cover?.lengthM ?? lineLengthM(line))}
              selected={selected === index}
              onPick={() => openRoute(index)}
            />
          );
        })}
      </List>
      {routes.length > MAX_LISTED && (
        <TableButton table="routes">{t('All {count} in the table', { count: routes.length })}</TableButton>
      )}
      <Button icon={Route} onClick={() => chooseTool('route')}>
        {t('Draw a route')}
      </Button>
      <Button icon={Upload} onClick={() => chooseImport('routes')}>
        {t('Import routes')}
      </Button>
    </Section>
  );
}
