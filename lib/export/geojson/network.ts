// The features of a report that tell how the network works.
import type { Feature } from 'geojson';
import { MeasuredLine } from '../../geo/line';
import { landFor } from '../../land/hops';
import type { ResolvedPlan } from '../../land/resolve';
import { budgetLines, lossParts } from '../../links/budget-lines';
import { LINK_COLOURS } from '../../links/link-colours';
import { lastHop, predictLinks } from '../../links/links';
import type { LinkResult } from '../../links/types';
import type { Comparison } from '../../network/comparison';
import type { Network } from '../../network/network';
import { splitRoute } from '../../network/stretches';
import { listStationLinks } from '../../network/station-pairs';
import { wholeReceiver } from '../../plan/devices';
import { usesCover } from '../../plan/models';
import { namedRoutes } from '../../plan/routes';
import { render } from '../../text/message';
import { round } from '../../text/numbers';
import { figure, linkFacts } from '../links-csv';
import { lossJson, stretchJson } from '../network/json';
import { scheduleStations } from '../network/schedule';
import { FEATURE_COLOURS } from '../style/feature-colours';
import { lineFeatures, marker } from './feature';

function linkFeatures(kind: string, resolved: ResolvedPlan, link: LinkResult): Feature[] {
  const { plan } = resolved;
  const land = landFor(resolved.land, link);
  const hop = lastHop(resolved, link);
  const way = hop && lossParts(land, hop).way;
  const budget = hop ? budgetLines(land, hop, lossParts(land, hop)) : [];
  const lines = budget.map(({ label, db }) => [render(label), figure(db)]);
  // Programs may read this key wherever a ceiling sets the loss. "Trees" already allows for the way over.
  if (way === 'over' && !usesCover(plan)) lines.push(['Regained over the canopy', 0]);
  return lineFeatures(kind, [link.from, link.position], {
    ...linkFacts(link),
    ...(link.back && {
      backReceivedLowDbm: figure(link.back.receivedLowDbm),
      backReceivedHighDbm: figure(link.back.receivedHighDbm),
    }),
    fadeMarginDb: plan.fadeMarginDb,
    way,
    budget: Object.fromEntries(lines),
    ...(link.ways === 'both' && {
      backBudget: Object.fromEntries(budget.map(({ label, backDb }) => [render(label), figure(backDb!)])),
    }),
    stroke: LINK_COLOURS[link.status],
  });
}

function receiverFeatures(
  { plan }: ResolvedPlan,
  links: LinkResult[],
  network: Network,
  comparison?: Comparison,
) {
  const compared = new Map(
    comparison?.items.flatMap((item) => (item.kind === 'receiver' ? [[item.name, item]] : [])),
  );
  return plan.receivers.map((receiver, i) => {
    const link = links.at(i)?.to.kind === 'receiver' ? links[i] : undefined;
    const facts = link && linkFacts(link);
    const { transmitter, receivedDbm, marginDb, status, weakerWay, backReceivedDbm, backMarginDb } =
      facts ?? {};
    const { heardBy, spreadingFactor } = network.receivers[i];
    return marker('receiver', LINK_COLOURS[link?.status ?? 'unknown'], {
      ...wholeReceiver(plan, receiver),
      ...{ transmitter, receivedDbm, marginDb, status, weakerWay, backReceivedDbm, backMarginDb },
      ...{ heardBy, spreadingFactor },
      worksInAll: comparison && compared.get(receiver.id)!.inAll > 0,
    });
  });
}

const ROUTE_COLOURS = {
  covered: LINK_COLOURS.passing,
  uncovered: LINK_COLOURS.failing,
  untargeted: FEATURE_COLOURS.route,
};

/** Each route in its covered and uncovered parts. One that need not be covered stays whole. */
const routeFeatures = ({ plan }: ResolvedPlan, { routes }: Network): Feature[] =>
  namedRoutes(plan).flatMap(({ name, line }, route) => {
    const [measured, cover] = [new MeasuredLine(line), routes.find(({ index }) => index === route)];
    const parts = cover ? splitRoute(cover) : [{ fromM: 0, toM: measured.lengthM, covered: undefined }];
    return parts.flatMap(({ covered, ...stretch }) => {
      const status = covered === undefined ? 'untargeted' : covered ? 'covered' : 'uncovered';
      return lineFeatures('route', measured.slice(stretch.fromM, stretch.toM), {
        ...{ name, route, status, covered, ...stretchJson(stretch) },
        lengthM: round(stretch.toM - stretch.fromM, 1),
        stroke: ROUTE_COLOURS[status],
        'stroke-width': 4,
      });
    });
  });

function stationFeatures(resolved: ResolvedPlan, { stations, groups }: Network): Feature[] {
  const roles = new Map(stations.map((station) => [station.id, station]));
  return scheduleStations(resolved).map(({ name: id, kind, antennas, ...site }) => {
    const role = roles.get(id);
    return marker(kind, FEATURE_COLOURS.station, {
      id,
      ...site,
      antennas: antennas.map((antenna) => antenna.id),
      ...(role
        ? {
            group: groups.findIndex((group) => group.includes(id)),
            neighbours: role.neighbours,
            ...lossJson(role),
          }
        : { down: true }),
    });
  });
}

/** The receivers and the stretches of route that each scenario gains or loses against the plan. */
const changeFeatures = ({ scenarios, items }: Comparison): Feature[] =>
  items.flatMap(({ name, position, line, results }) => {
    const measured = line && new MeasuredLine(line);
    return results.flatMap(({ gained, lost, changes = [] }, i) => {
      const scenario = scenarios[i].name;
      if (position && (gained || lost)) {
        const change = gained ? 'gained' : 'lost';
        return marker('receiverChange', FEATURE_COLOURS[change], { position, name, scenario, change });
      }
      return changes.flatMap((stretch) => {
        const change = stretch.gained ? 'gained' : 'lost';
        return lineFeatures('routeChange', measured!.slice(stretch.fromM, stretch.toM), {
          ...{ name, scenario, change, ...stretchJson(stretch) },
          lengthM: round(stretch.toM - stretch.fromM, 1),
          stroke: FEATURE_COLOURS[change],
        });
      });
    });
  });

/** From the bottom up. */
export function networkFeatures(
  resolved: ResolvedPlan,
  network: Network,
  comparison?: Comparison,
): Feature[] {
  const links = predictLinks(resolved);
  return [
    ...(comparison ? changeFeatures(comparison) : []),
    ...routeFeatures(resolved, network),
    ...listStationLinks(resolved, network).flatMap((link) => linkFeatures('stationLink', resolved, link)),
    ...links.flatMap((link) => linkFeatures('link', resolved, link)),
    ...receiverFeatures(resolved, links, network, comparison),
    ...stationFeatures(resolved, network),
  ];
}
