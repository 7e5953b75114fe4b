import { lazy } from '../cache/lazy';
import { groupsOf, type Topology } from '../links/mesh-groups';
import type { Candidate, CandidatePool } from './candidates';
import { areApart, type Objective, type Scorer } from './choice';
import { UNKNOWN_DB } from './margins';
import { tieSites, withSiteLinks, type Linking, type SiteLink } from './site-links';

// A score orders by stations lost, then by sites that are in the network, and then by the margin of one link.
/** More than any difference in margins. */
const SITE_STEP = 4096;
const LOSS_STEP = 128 * SITE_STEP;

/** One storm or one falling tree would take two stations that stand nearer together. */
const APART_M = 100;

/** The groups when some nodes have failed, or none. Only the stations that stay count towards a size. */
interface Case {
  labels: Int32Array;
  sizes: number[];
  largest: number;
  /** How many stations are outside that. */
  lost: number;
}

/** With no failure first. To survive, the failure of each node follows, and then come the outages of scenarios. */
function listCases({ goal, stations, outages }: Linking, topology: Topology): Case[] {
  const nodes = [...topology.relays.keys()];
  return [[], ...(goal === 'survive' ? nodes.map((node) => [node]) : []), ...outages].map(
    (failed: number[]) => {
      const left = nodes.filter((node) => !failed.includes(node));
      const labels = new Int32Array(nodes.length).fill(-1);
      const sizes = groupsOf(topology, left).map((group, label) => {
        for (const node of group) labels[node] = label;
        return group.filter((node) => node < stations.length).length;
      });
      const working = stations.length - failed.filter((node) => node < stations.length).length;
      const largest = Math.max(0, ...sizes);
      return { labels, sizes, largest, lost: working - largest };
    },
  );
}

const totalLost = (cases: Case[]): number => cases.reduce((sum, { lost }) => sum + lost, 0);

/** The fewest of some sites' links that do as much as all of them. The strongest are kept. */
export function neededLinks(linking: Linking, sites: number, links: SiteLink[]): SiteLink[] {
  if (linking.goal === 'cover') return tieSites(linking, links);
  const lostWith = (some: SiteLink[]) => totalLost(listCases(linking, withSiteLinks(linking, sites, some)));
  const [least, tied] = [lostWith(links), tieSites(linking, links).length];
  let needed = links;
  for (const link of links.toSorted((a, b) => a.marginDb - b.marginDb)) {
    const fewer = needed.filter((each) => each !== link);
    if (tieSites(linking, fewer).length === tied && lostWith(fewer) <= least) needed = fewer;
  }
  return needed;
}

/** How many stations each of a site's links brings back into the largest group, once those before it have. */
function gainsOf(links: SiteLink[], cases: Case[], { relays }: Topology): number[] {
  const gains = links.map(() => 0);
  // For each group, how many of its stations the site has reached.
  const reached = new Int32Array(relays.length);
  for (const each of cases) {
    const { labels, sizes, lost } = each;
    if (!lost) continue;
    for (let label = 0; label < sizes.length; label++) reached[label] = 0;
    let { largest } = each;
    let joined = 0;
    for (let i = 0; i < links.length && largest < each.largest + lost; i++) {
      const label = labels[links[i].to];
      if (label < 0) continue;
      const more = relays[links[i].to]
        ? sizes[label] - reached[label]
        : Math.min(1, sizes[label] - reached[label]);
      reached[label] += more;
      joined += more;
      if (joined <= largest) continue;
      gains[i] += joined - largest;
      largest = joined;
    }
  }
  return gains;
}

/**
 * To leave the fewest stations outside the largest group: as it stands or, to survive, summed over every single failure.
 * A site that brings some in is ranked by its weakest link that does. Any other is a stepping stone, and is ranked by
 * how near it comes to that.
 */
export function networkGoal(pool: CandidatePool): Objective {
  const { fadeMarginDb } = pool.task;
  const linking = pool.task.linking!;
  const first = linking.stations.length;
  const standing = linking.stations.map(([{ position }]) => ({
    point: pool.area.frame.toLocal(...position),
  }));
  const topologyWith = (sites: Candidate[]) => withSiteLinks(linking, sites.length, pool.passingLinks(sites));

  function judgeBeside(others: Candidate[], neededDb: number) {
    const topology = topologyWith(others);
    const cases = listCases(linking, topology);
    const [{ labels, sizes, largest, lost }] = cases;
    // The site's own failure leaves things as they are without it.
    const lostNow = totalLost(cases) + (linking.goal === 'survive' ? lost : 0);
    return (given: SiteLink[]) => {
      const links = given.toSorted((a, b) => b.marginDb - a.marginDb);
      const gains = gainsOf(links, cases, topology);
      const passing = links.filter(({ marginDb }) => marginDb >= neededDb).length;
      const gain = gains.slice(0, passing).reduce((sum, each) => sum + each, 0);
      const deciding = gain
        ? gains.findLastIndex((each, i) => each && i < passing)
        : gains.findIndex(Boolean);
      const reached = new Set(
        links.slice(0, passing).flatMap(({ to }) => (topology.relays[to] ? labels[to] : [])),
      );
      const isIn = gain > 0 || [...reached].some((label) => sizes[label] === largest);
      const inside = others.filter(
        (_, i) => sizes[labels[first + i]] === largest || (isIn && reached.has(labels[first + i])),
      );
      return {
        steps: (gain - lostNow) * LOSS_STEP + (inside.length + Number(isIn)) * SITE_STEP,
        marginDb: links[deciding]?.marginDb ?? UNKNOWN_DB,
      };
    };
  }

  function beside(others: Candidate[], slackDb = 0): Scorer {
    const judge = judgeBeside(others, fadeMarginDb - slackDb);
    const from = first + others.length;
    const perfect = others.map((_, i) => ({ from, to: first + i, marginDb: -UNKNOWN_DB }));
    const near = linking.goal === 'survive' ? [...standing, ...others] : [];
    return (site, toBeat = -Infinity) => {
      if (!near.every((other) => areApart(other, site, APART_M))) return -Infinity;
      // Most sites would lose even if they heard all the others, and need no path to them.
      const atBest = judge([...perfect, ...pool.linksOf(site, [])]);
      if (atBest.steps + atBest.marginDb <= toBeat) return -Infinity;
      const { steps, marginDb } = others.length ? judge(pool.linksOf(site, others)) : atBest;
      return steps + marginDb;
    };
  }

  const judgeAlone = judgeBeside([], fadeMarginDb);
  const alone = (site: Candidate) => judgeAlone(pool.linksOf(site, []));
  const mostSteps = lazy(() =>
    pool.candidates.reduce((most, site) => Math.max(most, alone(site).steps), -Infinity),
  );
  /** A site's failure counts only for what it loses beyond those that are lost anyway, so that more sites never cost more. */
  function lostWith(sites: Candidate[]): number {
    const cases = listCases(linking, topologyWith(sites));
    return totalLost(cases) - (linking.goal === 'survive' ? sites.length : 0) * cases[0].lost;
  }
  return {
    beside,
    isMet: (sites) => !lostWith(sites),
    improves: (choice, on) => lostWith(choice.sites) < lostWith(on?.sites ?? []),
    marginDbOf: (site) => (alone(site).steps === mostSteps() ? alone(site).marginDb : UNKNOWN_DB),
    cost: 1000 + Math.min(32, first) * (linking.goal === 'survive' ? first : 1),
  };
}
