import { useMemo } from 'react';
import type { LinkResult } from '@/lib/links/types';
import { resultText, STATUS_WORDS } from '@/lib/links/wording';
import type { Station } from '@/lib/network/network';
import { gravestFirst, isCritical, lossText } from '@/lib/network/wording';
import { linkedByOf } from '@/lib/plan/network';
import type { Transmitter } from '@/lib/plan/plan';
import { scenarioNamed } from '@/lib/plan/scenarios/design';
import { stationName } from '@/lib/plan/stations';
import { findRoles, ROLE_NAMES } from '../_store/jobs/roles';
import { isNetwork, isStale, useLinks, useStudies } from '../_store/jobs/studies';
import { openLink } from '../_store/plan/receiver-edits';
import { usePlanStore, useRestedPlan } from '../_store/plan/store';
import { language, number, say, t } from '../_store/workspace/i18n';
import { openTab, select, toggleFailure } from '../_store/workspace/store';
import type { SymbolId } from '../_ui/symbols';
import { deviceColumn, figureColumn, heightColumn, wordColumn } from './columns';
import type { Column, Listing, Row } from './listing';
import { usePlanRows } from './plan-rows';

interface StationRow extends Row {
  own: Transmitter;
  /** Of a relay. */
  feed?: LinkResult;
  station?: Station;
  /** How many receivers it is the best for. */
  served: number;
  /** Its place among the stations whose loss does harm, the gravest first. */
  harm?: number;
}

const NEEDIEST_FIRST: SymbolId[] = ['cutOff', 'failing', 'marginal', 'critical', 'unknown', 'off', 'station'];

const failureColumn = (): Column<StationRow> => ({
  ...wordColumn(t('Its loss cuts off'), ({ station }) => station && lossText(station, language()), 190),
  sortKey: ({ harm }) => harm,
  open: ({ station }) => station && toggleFailure(station.id),
});

export function useStations(): Listing<StationRow> {
  const plan = useRestedPlan();
  const down = usePlanStore(({ stored, scenario }) => scenarioNamed(stored, scenario)?.down);
  const links = useLinks();
  const [mesh, network] = [useStudies((state) => state.mesh), useStudies((state) => state.network)];
  const { feeds, served } = useMemo(() => {
    const found = { feeds: new Map<string, LinkResult>(), served: new Map<string, number>() };
    for (const link of links)
      if (link.to.kind === 'relay') found.feeds.set(link.to.id, link);
      else if (link.status === 'passing')
        found.served.set(link.transmitter, (found.served.get(link.transmitter) ?? 0) + 1);
    return found;
  }, [links]);
  const rows = useMemo(() => {
    const roles = findRoles(plan, { mesh, network });
    const stations = new Map(network?.stations.map((each) => [each.id, each]));
    const harms = new Map(
      gravestFirst(network?.stations.filter(isCritical) ?? []).map(({ id }, i) => [id, i]),
    );
    return plan.transmitters.map((own): StationRow => {
      const [{ id }, name] = [own, stationName(own)];
      const feed = feeds.get(id);
      const symbol =
        own.hidden || down?.includes(name)
          ? 'off'
          : feed && feed.status !== 'passing'
            ? feed.status
            : (roles.get(name) ?? 'station');
      return {
        id,
        name: id,
        symbol,
        own,
        feed,
        station: stations.get(name),
        served: served.get(id) ?? 0,
        harm: harms.get(name),
      };
    });
  }, [plan, down, mesh, network, feeds, served]);
  const linked = Boolean(network && network.stations.length > 1 && linkedByOf(plan) !== 'none');
  const results: Listing<StationRow>['results'] = {
    station: linked ? t('linked') : t('on'),
    critical: say(ROLE_NAMES.critical),
    cutOff: say(ROLE_NAMES.cutOff),
    marginal: say(STATUS_WORDS.marginal),
    failing: say(STATUS_WORDS.failing),
    unknown: say(STATUS_WORDS.unknown),
    off: t('off'),
  };
  return {
    ...usePlanRows('stations'),
    rows,
    stale: useStudies((studies) => isNetwork(plan) && isStale('network', plan, studies)),
    result: {
      text: ({ symbol, feed }) =>
        feed && symbol !== 'off'
          ? t('feed: {result}', { result: resultText(feed, language()) })
          : results[symbol],
      sortKey: ({ symbol }) => NEEDIEST_FIRST.indexOf(symbol),
      open({ id, feed }) {
        select({ kind: 'transmitter', id });
        if (feed) openLink(feed.to);
        else openTab('radios');
      },
    },
    results,
    columns: [
      heightColumn(({ own }) => own.heightM),
      {
        ...figureColumn<StationRow>(
          t('Power'),
          ({ own }) => (own.only === 'listens' ? undefined : own.powerDbm),
          (dbm) => `${number(dbm)} dBm`,
        ),
        edits: 'powerDbm',
      },
      ...(linked
        ? [figureColumn<StationRow>(t('Neighbours'), ({ station }) => station?.neighbours.length)]
        : []),
      ...(plan.receivers.length ? [figureColumn<StationRow>(t('Serves'), (row) => row.served)] : []),
      ...((plan.devices?.length ?? 0) > 1 ? [deviceColumn<StationRow>(({ own }) => own.device)] : []),
      ...(network && network.stations.length > 1 ? [failureColumn()] : []),
    ],
    placesOf: ({ own }) => [own.position],
  };
}
