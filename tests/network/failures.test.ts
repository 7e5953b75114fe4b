import { expect, test } from 'vitest';
import { seededRandom } from '@/lib/forest/random';
import { failureNotes, structureNotes } from '@/lib/network/wording';
import { applyRadioPreset } from '@/lib/plan/edits/radios';
import { withBackhaul } from '@/lib/plan/edits/stations';
import { ENGLISH, render } from '@/lib/text/message';
import { predictLinks, predictMesh, studyNetwork } from '../support/engine';
import { canopyPlan, rectangle } from '../support/landscapes';
import { at, planWith, scatter } from '../support/plans';
import { scatteredReceivers, withStationsAt } from './support';

/** Whether two stations pass both ways, by making one the other's receiver. */
function passes(plan, one, { id: _, relays: __, ...other }) {
  const receivers = [{ id: 'other', ...other }];
  return predictLinks({ ...plan, transmitters: [one], receivers })[0].status === 'passing';
}

/** Floyd and Warshall's count of the links on the shortest way, through nodes that relay. */
function linkCounts(nodes, linked) {
  const counts = nodes.map((a) => nodes.map((b) => (a === b ? 0 : linked(a, b) ? 1 : Infinity)));
  for (const [k, via] of nodes.entries())
    if (via.relays !== false)
      for (const i of nodes.keys())
        for (const j of nodes.keys()) counts[i][j] = Math.min(counts[i][j], counts[i][k] + counts[k][j]);
  return counts;
}

/** The documented rule, slowly: those that relay make the groups, and each other node joins the largest that it hears. */
function slowGroups(nodes, linked) {
  const carriers = nodes.filter(({ relays }) => relays !== false);
  const counts = linkCounts(carriers, linked);
  const groups = carriers
    .map((_, i) => carriers.filter((_, j) => counts[i][j] < Infinity))
    .filter((group, i) => group[0] === carriers[i])
    .sort((a, b) => b.length - a.length);
  for (const leaf of nodes.filter(({ relays }) => relays === false)) {
    const host = groups.find((group) =>
      group.some((node) => (node.relays !== false || group.length === 1) && linked(leaf, node)),
    );
    if (host) host.push(leaf);
    else groups.push([leaf]);
  }
  return groups
    .map((group) => nodes.filter((node) => group.includes(node)))
    .sort((a, b) => b.length - a.length || nodes.indexOf(a[0]) - nodes.indexOf(b[0]));
}

const ids = (nodes) => nodes.map(({ id }) => id);

async function checkAgainstReference(seed, count, halfSideM) {
  const random = seededRandom(seed);
  const plan = planWith({
    transmitters: scatter(count, halfSideM, seed).map(([x, y], i) => ({
      id: `N${i}`,
      position: at(x, y),
      powerDbm: 27 + Math.round(6 * random()),
      sensitivityDbm: -47,
      ...(random() < 0.2 && { relays: false }),
    })),
    receiver: { heightM: 6, sensitivityDbm: -47, powerDbm: 28 },
    receivers: scatteredReceivers(12, halfSideM, seed + 99),
    network: { hopLimit: 2 },
  });
  const nodes = plan.transmitters;
  const table = new Map(nodes.map((a) => [a, new Set(nodes.filter((b) => a !== b && passes(plan, a, b)))]));
  const linked = (a, b) => table.get(a).has(b);
  const heard = (transmitters) =>
    predictLinks({ ...plan, transmitters }).flatMap(({ status, to }) => (status === 'passing' ? to.id : []));
  const [groups, counts, network] = [
    slowGroups(nodes, linked),
    linkCounts(nodes, linked),
    await studyNetwork(plan),
  ];
  expect(network.groups).toEqual(groups.map(ids));
  expect((await predictMesh(plan)).groups).toEqual(network.groups);
  const [heardNow, byEach] = [heard(nodes), nodes.map((node) => heard([node]))];
  for (const { id, heardBy } of network.receivers)
    expect(heardBy.toSorted()).toEqual(ids(nodes.filter((_, i) => byEach[i].includes(id))).sort());
  for (const [i, node] of nodes.entries()) {
    const group = groups.find((each) => each.includes(node));
    const others = (some) => some.filter((each) => each !== node);
    const [, ...apart] = slowGroups(others(group), linked);
    const [left, without] = [heard(others(nodes)), linkCounts(others(nodes), linked).flat()];
    const before = others(nodes).flatMap((a) =>
      others(nodes).map((b) => counts[nodes.indexOf(a)][nodes.indexOf(b)]),
    );
    expect(network.stations[i]).toMatchObject({
      cutStations: ids(nodes.filter((each) => apart.flat().includes(each))),
      cutReceivers: heardNow.filter((id) => !left.includes(id)),
      hops: Math.max(0, ...group.map((other) => counts[i][nodes.indexOf(other)] - 1)),
      beyondLimit: ids(group.filter((other) => counts[i][nodes.indexOf(other)] > 3)),
      stretchedPairs: without.filter((now, k) => before[k] <= 3 && now > 3 && now < Infinity).length / 2,
    });
  }
  return network.stations;
}

test('groups, hops and what each failure cuts off equal a slow reference on seeded networks', async () => {
  const stations = [];
  for (let seed = 1; seed <= 12; seed++) stations.push(...(await checkAgainstReference(seed, 14, 450)));
  for (const key of ['cutStations', 'cutReceivers', 'beyondLimit'])
    expect(stations.filter((station) => station[key].length).length).toBeGreaterThan(10);
  expect(stations.some(({ stretchedPairs }) => stretchedPairs)).toBe(true);
});

test('and so they do for 80 nodes, whose pairs get a rough look first', { tags: 'long' }, async () => {
  const stations = await checkAgainstReference(3, 80, 1100);
  expect(stations.some(({ cutStations }) => cutStations.length)).toBe(true);
});

/** Each reaches 315 m. */
const chain = (rows, more = {}) =>
  withStationsAt(planWith({ receiver: { heightM: 6, sensitivityDbm: -47 } }), rows, more);
const say = (notes) => notes.map((note) => render(note)).join(' ');

test('a failure is told in a sentence, with the receivers behind a relay and the share of an area', async () => {
  const { stations } = await studyNetwork(
    chain(
      [
        [0, 0],
        [-250, 0],
        [250, 0],
        [500, 0, { fedBy: 'S2' }],
        [-250, 200],
      ],
      {
        receivers: [{ id: 'Camp', position: at(750, 0) }],
        areas: [{ polygon: rectangle(700, -20, 740, 20) }],
      },
    ),
  );
  expect(stations.slice(2).map((station) => say(failureNotes(station, ENGLISH)))).toEqual([
    'Losing S2 cuts off S3, Camp, and 100 % of the area.',
    'Losing S3 cuts off Camp and 100 % of the area.',
    'Losing S4 cuts off nothing.',
  ]);
});

test('a node that does not relay joins nothing', async () => {
  const { groups } = await studyNetwork(
    chain([
      [0, 0],
      [250, 0, { relays: false }],
      [500, 0],
    ]),
  );
  expect(groups).toEqual([['S0', 'S1'], ['S2']]);
});

test('Meshtastic allows three nodes between two ends', async () => {
  const mesh = applyRadioPreset(canopyPlan(), 'meshtastic-868');
  const inLine = async (count) =>
    say(
      structureNotes(
        await studyNetwork(
          withStationsAt(
            mesh,
            Array.from({ length: count }, (_, i) => [5000 * i, 0]),
          ),
        ),
        ENGLISH,
      ),
    );
  expect(await inLine(5)).toContain('longest way: 3, within the limit of 3.');
  expect(await inLine(6)).toContain(
    'longest way: 4, over the limit of 3. Pairs that cannot reach each other within it: 1.',
  );
});

test('gateways do not carry each other’s traffic, unless the plan says so', async () => {
  const gateways = withStationsAt(
    applyRadioPreset(canopyPlan(), 'lora-868'),
    [
      [0, 0],
      [90_000, 0],
    ],
    { grid: { radiusM: 500, cellM: 100 } },
  );
  expect((await studyNetwork(gateways)).groups).toEqual([['S0', 'S1']]);
  expect((await studyNetwork({ ...gateways, network: { linkedBy: 'radio' } })).groups).toEqual([
    ['S0'],
    ['S1'],
  ]);
});

test('repeaters are joined only as their backhauls are, though they all hear each other', async () => {
  const three = withStationsAt(applyRadioPreset(canopyPlan(), 'vhf-repeater'), [
    [0, 0],
    [3000, 0],
    [6000, 0],
  ]);
  const half = withBackhaul(three, 'S1', 'S0', 'link');
  expect((await studyNetwork(half)).groups).toEqual([['S0', 'S1'], ['S2']]);
  const { stations } = await studyNetwork(withBackhaul(half, 'S2', 'S1', 'link'));
  expect(stations.map(({ cutStations }) => cutStations)).toEqual([[], ['S2'], []]);
});
