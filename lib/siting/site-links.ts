// The links between new sites and the network that they serve.
import { distanceM, spotsAround } from '../geo/frame';
import type { End, Radio } from '../land/ends';
import { estimatedLosses } from '../land/estimates';
import { landFor } from '../land/hops';
import type { Land } from '../land/land';
import { serving, type ResolvedPlan } from '../land/resolve';
import { groupsOf, type Topology } from '../links/mesh-groups';
import { isTwoWay } from '../links/mesh-margins';
import { linkStations, type StationLinks } from '../network/station-links';
import { backhaulRadio } from '../plan/edits/stations';
import { transmitterGear } from '../plan/gear';
import { usesCover } from '../plan/models';
import { linkedByOf } from '../plan/network';
import type { Plan } from '../plan/plan';
import { waysOf, weakerMarginDb, type Attenuation, type RadioGear } from '../radio/budget';
import { refuse } from '../text/message';
import { finishWith, type Checkpoint } from '../threads/checkpoint';
import { known, UNKNOWN_DB } from './margins';
import { heightsOnMast } from './site-antennas';
import type { SiteRequest } from './types';

/** The stations that stay, and how a new site talks to them. */
export interface Linking extends StationLinks {
  goal: 'cover' | 'join' | 'survive';
  /** The stations that a site may link to, by their numbers, with the antennas that it would use. */
  peers: { node: number; radios: Radio[] }[];
  /** A site's own antennas for that. */
  gears: RadioGear[];
  backhaulMHz?: number;
  /** The stations that are down in each scenario that the sites must hold in. */
  outages: number[][];
}

/** A backhaul's beams are aimed by their bearings alone, and each may lose this much on a slope. */
const AIM_DB = 0.25;
/** A site is tried against so many of the nearest stations. */
const NEAREST = { cover: 8, join: 32, survive: 32 };
const COVER_DOUBT_DB = 1;

/** A plan's `outages`, by the numbers of its stations. */
export const listOutages = ({ outages = [] }: ResolvedPlan, { stations }: StationLinks): number[][] =>
  outages.map((down) => stations.flatMap(([{ station }], node) => (down.includes(station) ? node : [])));

/** The stations that work, but lie outside the largest group while some are down. */
export const strandedBy = (topology: Topology, down: number[]): number[] =>
  groupsOf(
    topology,
    [...topology.relays.keys()].filter((node) => !down.includes(node)),
  )
    .slice(1)
    .flat();

/** Nothing if the sites need no links: each has a connection of its own, or nothing in the plan talks back. */
export async function createLinking(
  plan: Plan,
  staying: ResolvedPlan,
  { goal: { kind }, targets, gears }: { goal: SiteRequest['goal']; targets: Radio[]; gears: RadioGear[] },
  checkpoint: Checkpoint,
): Promise<Linking | undefined> {
  const goal = kind === 'join' || kind === 'survive' ? kind : 'cover';
  const linkedBy = linkedByOf(plan);
  if (linkedBy === 'none') return undefined;
  const links = await finishWith(checkpoint, linkStations(staying, undefined, linkedBy));
  const { stations, relays, neighbours } = links;
  const mute = linkedBy === 'radio' && !gears.every(isTwoWay);
  if (goal !== 'cover' && (stations.length < 2 || mute))
    refuse('A network needs two stations on show that send and listen. Add some.');
  const isNetwork =
    linkedBy === 'backhaul' ||
    plan.network?.linkedBy ||
    targets.some((target) => waysOf(target) === 'both') ||
    neighbours.some(({ length }) => length);
  if (goal === 'cover' && (mute || !isNetwork)) return undefined;

  const backhaul = linkedBy === 'backhaul' ? backhaulRadio(plan) : undefined;
  const beam =
    backhaul &&
    transmitterGear(plan, {
      ...backhaul,
      heightM: 1,
      antenna: undefined,
      gainDbi: backhaul.gainDbi - AIM_DB,
    });
  const groups = groupsOf(links);
  // To cover, a site must reach the largest group, through a station that relays if that has one.
  const hosts = groups
    .filter(({ length }) => length === groups[0].length)
    .flatMap((group) => (group.some((node) => relays[node]) ? group.filter((node) => relays[node]) : group));
  const outages = listOutages(staying, links);
  const lost = outages.flatMap((down) => [...down, ...strandedBy(links, down)]);
  const lasting = hosts.filter((node) => !lost.includes(node));
  const peers = (goal === 'cover' ? (lasting.length ? lasting : hosts) : [...stations.keys()])
    .map((node) => {
      const [{ id, position, heightM }] = stations[node];
      return {
        node,
        radios: beam ? [{ ...beam, id, position, heightM }] : serving(stations[node]).filter(isTwoWay),
      };
    })
    .filter(({ radios }) => radios.length);
  return { ...links, goal, peers, outages, gears: beam ? [beam] : gears, backhaulMHz: backhaul?.backhaulMHz };
}

/** A link from a site. Sites are numbered after the stations that stay. */
export interface SiteLink {
  from: number;
  to: number;
  marginDb: number;
}

/** Gives the margins of the links from a mast, by the weaker way. With `ringM`, they are traced, and the worst that far around. */
export function linkMeter(linking: Linking, given: Land, gpsErrorM = 0) {
  const { gears, peers, goal } = linking;
  const land = landFor(given, linking);
  const radiosOn = ({ position, heightM }: End): Radio[] =>
    heightsOnMast(gears, heightM).map((ownM, i) => ({ ...gears[i], id: '', position, heightM: ownM }));

  /** An estimate is lowered by about what the ring will cost, or the places that a search favours would all fail there. */
  const doubtDb = ({ sightline }: Attenuation): number =>
    40 * Math.log10(1 + gpsErrorM / Math.max(1, Math.hypot(sightline!.eastM, sightline!.northM))) +
    (usesCover(land.conditions) ? COVER_DOUBT_DB : 0);

  function marginsTo(mast: End, stations: Radio[][], ringM?: number): number[] {
    const worstDb = stations.map(() => Infinity);
    for (const position of spotsAround(mast.position, ringM)) {
      const bestDb = stations.map(() => UNKNOWN_DB);
      for (const from of radiosOn({ position, heightM: mast.heightM })) {
        const estimate = ringM === undefined && estimatedLosses(land, from);
        stations.forEach((radios, i) => {
          for (const to of radios) {
            const path = estimate ? estimate(land.locate(to.position), to.heightM) : land.loss(from, to);
            bestDb[i] = Math.max(
              bestDb[i],
              known(weakerMarginDb(path, from, to, 'both') - (estimate ? doubtDb(path) : 0)),
            );
          }
        });
      }
      bestDb.forEach((db, i) => (worstDb[i] = Math.min(worstDb[i], db)));
    }
    return worstDb;
  }

  return {
    /** To the nearest of the stations that stay. */
    toPeers(mast: End, ringM?: number): Omit<SiteLink, 'from'>[] {
      const near =
        peers.length <= NEAREST[goal]
          ? peers
          : peers
              .map((peer) => ({ ...peer, awayM: distanceM(mast.position, peer.radios[0].position) }))
              .sort((a, b) => a.awayM - b.awayM)
              .slice(0, NEAREST[goal]);
      const stations = near.map(({ radios }) => radios);
      return marginsTo(mast, stations, ringM).map((marginDb, i) => ({ to: near[i].node, marginDb }));
    },
    toPeer: (mast: End, node: number): number =>
      marginsTo(mast, [peers.find((peer) => peer.node === node)!.radios], 0)[0],
    between: (one: End, other: End, ringM?: number): number => marginsTo(one, [radiosOn(other)], ringM)[0],
  };
}

/** The network with some new sites, and these links of theirs. */
export function withSiteLinks({ relays, neighbours }: Topology, sites: number, links: SiteLink[]): Topology {
  const joined = [...neighbours, ...Array<number[]>(sites).fill([])];
  for (const { from, to } of links)
    [joined[from], joined[to]] = [
      [...joined[from], to],
      [...joined[to], from],
    ];
  return { relays: [...relays, ...Array<boolean>(sites).fill(true)], neighbours: joined };
}

/** The sites in the order that these links tie them to the network, each with the link that does. With no network, the first site is it. */
export function tieSites({ peers, stations }: Linking, links: SiteLink[]): SiteLink[] {
  const tied = new Set(peers.length ? peers.map(({ node }) => node) : [stations.length]);
  const ties: SiteLink[] = [];
  for (;;) {
    const [link] = links
      .filter(({ from, to }) => tied.has(from) !== tied.has(to))
      .sort((a, b) => b.marginDb - a.marginDb);
    if (!link) return ties;
    ties.push(tied.has(link.to) ? link : { ...link, from: link.to, to: link.from });
    tied.add(link.from).add(link.to);
  }
}

/** Whether some links tie all of so many sites to the network. */
export const tiesAll = (linking: Linking, sites: number, links: SiteLink[]): boolean =>
  tieSites(linking, links).length === (linking.peers.length ? sites : sites - 1);
