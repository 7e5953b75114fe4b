// What each scenario gains and loses against the plan, and what works in all.
import type { Position } from '../geo/frame';
import type { ResolvedPlan } from '../land/resolve';
import { listScenarios } from '../land/scenarios/cases';
import { InputError, type Message } from '../text/message';
import type { Steps } from '../threads/checkpoint';
import { ITEM_KINDS, jobState, type ItemKind, type JobState } from './job';
import { traceNetwork, type Network } from './network';
import { splitRoute, type Stretch } from './stretches';

/** In the item's own measure: 1 for a receiver, metres for a route, and square metres for an area. */
export interface Change {
  works: number;
  /** Against the plan itself. */
  gained: number;
  lost: number;
}

export interface Amounts {
  size: number;
  /** The plan's first, and then each scenario's. */
  results: Change[];
  inAll: number;
}

export interface ComparedItem extends Amounts {
  kind: ItemKind;
  name: string;
  /** A receiver's place, or a route's line. */
  position?: Position;
  line?: Position[];
  /** One that is `absent` from a scenario does not work in it. Only a receiver has a margin, and only a route `changes`. */
  results: (Change & { absent?: true; marginDb?: number; changes?: (Stretch & { gained: boolean })[] })[];
}

export interface Comparison {
  /** The plan first, which has no name. With a `problem` it could not be computed, and nothing works in it. */
  scenarios: {
    name?: string;
    job?: JobState;
    problem?: Message;
    /** Only if its stations must be linked: those outside the largest group. */
    cutOff?: string[];
    /** Of the receivers that are heard in both: how many lose their second station, and how many need a slower spreading factor. */
    weakened?: { second: number; slower: number };
  }[];
  items: ComparedItem[];
  /** Of each kind that has items. */
  totals: (Amounts & { kind: ItemKind })[];
}

/** Where each part of an item ends along its measure, and whether that part works. */
type Parts = { to: number; works: boolean }[];

interface Finding extends Pick<ComparedItem, 'kind' | 'name' | 'position' | 'line'> {
  parts: Parts;
  marginDb?: number;
}

function listFindings({ routes: lines }: ResolvedPlan, { receivers, routes, areas }: Network): Finding[] {
  return [
    ...receivers.map(({ id, position, heardBy, best }): Finding => ({
      kind: 'receiver',
      name: id,
      position,
      parts: [{ to: 1, works: heardBy.length > 0 }],
      marginDb: best?.marginDb,
    })),
    ...routes.map((route, i): Finding => ({
      kind: 'route',
      name: route.name,
      line: lines[i].line,
      parts: splitRoute(route).map(({ toM, covered }) => ({ to: toM, works: covered })),
    })),
    ...areas.flatMap(({ name, areaM2, covered, located }) =>
      [covered, located].flatMap((flags, k): Finding[] => {
        const parts = flags?.map((works, i) => ({ to: (areaM2 * (i + 1)) / flags.length, works }));
        return parts ? [{ kind: k ? 'fixes' : 'area', name, parts }] : [];
      }),
    ),
  ];
}

function compareItem(findings: (Finding | undefined)[], count: number): ComparedItem {
  const { kind, name, position, line } = findings.find(Boolean)!;
  const results: ComparedItem['results'] = Array.from({ length: count }, (_, i) => ({
    ...{ works: 0, gained: 0, lost: 0 },
    ...(findings[i] ? { marginDb: findings[i].marginDb } : { absent: true }),
  }));
  const ends = [...new Set(findings.flatMap((each) => each?.parts.map(({ to }) => to) ?? []))].sort(
    (a, b) => a - b,
  );
  const next = results.map(() => 0);
  let inAll = 0;
  ends.forEach((end, k) => {
    const start = ends[k - 1] ?? 0;
    const size = end - start;
    const works = results.map((_, i) => {
      const parts = findings[i]?.parts ?? [];
      while (parts[next[i]]?.to < end) next[i]++;
      return Boolean(parts[next[i]]?.works);
    });
    results.forEach((result, i) => {
      if (works[i]) result.works += size;
      if (works[i] === works[0]) return;
      result[works[i] ? 'gained' : 'lost'] += size;
      const last = result.changes?.at(-1);
      if (last?.toM === start && last.gained === works[i]) last.toM = end;
      else if (line) (result.changes ??= []).push({ fromM: start, toM: end, gained: works[i] });
    });
    if (works.every(Boolean)) inAll += size;
  });
  return { kind, name, position, line, size: ends.at(-1) ?? 0, results, inAll };
}

function total(items: ComparedItem[]): Amounts {
  const sum = (amountOf: (item: ComparedItem) => number) =>
    items.reduce((all, item) => all + amountOf(item), 0);
  return {
    size: sum(({ size }) => size),
    results: items[0].results.map((_, i) => ({
      works: sum(({ results }) => results[i].works),
      gained: sum(({ results }) => results[i].gained),
      lost: sum(({ results }) => results[i].lost),
    })),
    inAll: sum(({ inAll }) => inAll),
  };
}

function countWeakened(before: Network, after: Network): Comparison['scenarios'][number]['weakened'] {
  const earlier = new Map(before.receivers.map((each) => [each.id, each]));
  const weakened = { second: 0, slower: 0 };
  for (const { id, heardBy, spreadingFactor } of after.receivers) {
    const own = earlier.get(id);
    if (!own || !heardBy.length) continue;
    if (heardBy.length === 1 && own.heardBy.length > 1) weakened.second++;
    if (own.spreadingFactor && (spreadingFactor ?? Infinity) > own.spreadingFactor) weakened.slower++;
  }
  return weakened;
}

interface CompareOptions {
  /** Rises towards 1. */
  onProgress?: (share: number) => void;
  /** In place of `traceNetwork`, for a caller that has some of the answers already. */
  study?: typeof traceNetwork;
}

/** Studies the plan and each of its scenarios, whichever of them is resolved. */
export function* compareScenarios(
  resolved: ResolvedPlan,
  { onProgress, study = traceNetwork }: CompareOptions = {},
): Steps<Comparison> {
  const cases = listScenarios(resolved);
  const scenarios: Comparison['scenarios'] = [];
  const found = new Map<string, (Finding | undefined)[]>();
  let own: Network | undefined;
  for (const [i, each] of cases.entries()) {
    const name = each.scenario?.name;
    try {
      const network = yield* study(each, { onProgress: (share) => onProgress?.((i + share) / cases.length) });
      if (!i) own = network;
      const linked = network.linkedBy !== 'none' && network.stations.length > 1;
      scenarios.push({
        name,
        job: jobState(network),
        cutOff: linked ? network.groups.slice(1).flat() : undefined,
        weakened: own && countWeakened(own, network),
      });
      for (const finding of listFindings(each, network)) {
        let key = [finding.kind, finding.name, finding.line].join('\n');
        while (found.get(key)?.[i]) key += '\n';
        (found.get(key) ?? found.set(key, []).get(key)!)[i] = finding;
      }
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      scenarios.push({ name, problem: error.detail });
    }
  }
  const compared = [...found.values()].map((findings) => compareItem(findings, cases.length));
  const byKind = ITEM_KINDS.map((kind) => ({ kind, items: compared.filter((item) => item.kind === kind) }));
  return {
    scenarios,
    items: byKind.flatMap(({ items }) => items),
    totals: byKind.flatMap(({ kind, items }) => (items.length ? { kind, ...total(items) } : [])),
  };
}

/** The network on show and, if the plan has scenarios, their comparison. */
export function* studyWhole(resolved: ResolvedPlan): Steps<{ network: Network; comparison?: Comparison }> {
  const network = yield* traceNetwork(resolved);
  function* study(each: ResolvedPlan): Steps<Network> {
    return each.scenario?.name === resolved.scenario?.name ? network : yield* traceNetwork(each);
  }
  return { network, comparison: resolved.stored.scenarios && (yield* compareScenarios(resolved, { study })) };
}
