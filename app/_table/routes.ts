import { useMemo } from 'react';
import { lineLengthM } from '@/lib/geo/line';
import { statusNote } from '@/lib/links/wording';
import type { RouteCover } from '@/lib/network/routes';
import { totalM } from '@/lib/network/stretches';
import type { Route } from '@/lib/plan/plan';
import { namedRoutes, routeOutline, routeRadio } from '@/lib/plan/routes';
import { msg } from '@/lib/text/message';
import { currentCovers, useStudies } from '../_store/jobs/studies';
import { openRoute } from '../_store/plan/shape-edits';
import { usePlan } from '../_store/plan/store';
import { length, percent, say, t } from '../_store/workspace/i18n';
import { deviceColumn, figureColumn, heightColumn } from './columns';
import type { Listing, Row } from './listing';
import { usePlanRows } from './plan-rows';

interface RouteRow extends Row {
  own: Route;
  cover?: RouteCover;
}

const shareOf = ({ coveredM, lengthM }: RouteCover) => coveredM / (lengthM || 1);

const symbolOf = (cover?: RouteCover): Row['symbol'] =>
  !cover ? 'unknown' : !cover.gaps.length ? 'passing' : cover.coveredM ? 'marginal' : 'failing';

export function useRoutes(): Listing<RouteRow> {
  const plan = usePlan();
  const studied = useStudies((state) => state.routes);
  const rows = useMemo(() => {
    const covers = new Map(currentCovers(plan, studied).map((cover) => [cover.index, cover]));
    return namedRoutes(plan).map((own, i): RouteRow => ({
      id: String(i),
      name: own.name,
      symbol: symbolOf(covers.get(i)),
      own,
      cover: covers.get(i),
    }));
  }, [plan, studied]);
  return {
    ...usePlanRows('routes'),
    rows,
    stale: false,
    result: {
      text: ({ cover }) =>
        cover
          ? say(
              statusNote(
                { status: cover.coveredM ? 'passing' : 'failing', leftOut: cover.leftOut },
                msg('{share} covered', { share: percent(shareOf(cover)) }),
              ),
            )
          : t('no result'),
      sortKey: ({ cover }) => cover && shareOf(cover),
      open: ({ id }) => openRoute(Number(id)),
    },
    results: {
      passing: t('covered'),
      marginal: t('has gaps'),
      failing: t('not covered'),
      unknown: t('no result'),
    },
    columns: [
      figureColumn(t('Length'), ({ cover, own }) => cover?.lengthM ?? lineLengthM(own.line), length),
      figureColumn(t('Gaps'), ({ cover }) => cover?.gaps.length),
      figureColumn(
        t('Longest gap'),
        ({ cover }) =>
          cover?.gaps.length ? Math.round(Math.max(...cover.gaps.map((gap) => totalM([gap])))) : undefined,
        length,
      ),
      heightColumn(({ own }) => routeRadio(plan, own).heightM),
      ...((plan.devices?.length ?? 0) > 1
        ? [deviceColumn<RouteRow>(({ own }) => routeRadio(plan, own).device)]
        : []),
    ],
    placesOf: ({ own }) => routeOutline([own]),
  };
}
