import { describe, expect, it } from 'vitest';
import { resolvePlan } from '@/lib/land/resolve';
import { linkPredictor } from '@/lib/links/links';
import { listMeshLinks, listNeighbours, predictMesh as predictLargeMesh } from '@/lib/links/mesh';
import { meshNotes } from '@/lib/links/wording';
import { ENGLISH, render } from '@/lib/text/message';
import { explainLink, findRelay, predictLinks, predictMesh } from '../support/engine';
import { woodedHills } from '../support/landscapes';
import { at, planWith, scatter } from '../support/plans';

const NODES = [
  { id: 'A', x: 0, powerDbm: 0, gainDbi: 3 },
  { id: 'B', x: 1000, powerDbm: -10, gainDbi: 0, sensitivityDbm: -110 },
  { id: 'C', x: 2000, powerDbm: 0, gainDbi: 0 },
  { id: 'D', x: 5000, powerDbm: 20, gainDbi: 0, sensitivityDbm: -95 },
];
const plan = planWith({ transmitters: NODES.map(({ x, ...node }) => ({ ...node, position: at(x, 0) })) });

it('each node hears each other by its own antenna and sensitivity, and the sender’s power', async () => {
  const { links } = await predictMesh(plan);
  expect(links).toHaveLength(12);
  for (const { transmitter, to, marginDb } of links) {
    const [from, listener] = [transmitter, to.id].map((name) => NODES.find(({ id }) => id === name));
    const freeSpaceDb = 20 * Math.log10(169.87 * Math.abs(from.x - listener.x)) - 27.55;
    expect(marginDb).toBeCloseTo(
      from.powerDbm + from.gainDbi + listener.gainDbi - freeSpaceDb - (listener.sensitivityDbm ?? -100),
      1,
    );
  }
});

it('a node that is heard but hears nobody is cut off, and a relay for its best pair joins it', async () => {
  const mesh = await predictMesh(plan);
  expect(mesh.groups).toEqual([['A', 'B', 'C'], ['D']]);
  expect(
    meshNotes(mesh, ENGLISH)
      .map((note) => render(note))
      .join(' '),
  ).toMatch(/^3 of 4 nodes make one network\. Cut off from it: D\..*no forest.*Hills/);
  const [bridge] = mesh.bridges;
  expect(bridge.to).toEqual({ kind: 'node', id: 'D', from: 'C' });
  expect(explainLink(plan, bridge.to).gainDb).toBeCloseTo(1.6, 1);
  const relay = await findRelay(plan, bridge);
  expect((await predictMesh({ ...plan, transmitters: [...plan.transmitters, relay] })).groups).toHaveLength(
    1,
  );
});

it('a lone transmitter makes no mesh', async () => expect(await predictMesh(planWith())).toBeUndefined());

it('the status of a link between nodes is that of its weaker way', async () => {
  const { links } = await predictMesh(plan);
  const link = links.find(({ transmitter, to }) => transmitter === 'D' && to.id === 'C');
  expect([link.marginDb > 10, link.back.marginDb < 10, link.status]).toEqual([true, true, 'marginal']);
});

it('a node that does not relay joins no two groups, and no bridge leads through it', async () => {
  const inRow = (relays) =>
    predictMesh(
      planWith({
        transmitters: [0, 2000, 4000, 6000].map((x, i) => ({
          id: 'ABCD'[i],
          position: at(x, 0),
          powerDbm: -5,
          relays: i === 2 ? relays : undefined,
        })),
      }),
    );
  expect((await inRow(true)).groups).toEqual([['A', 'B', 'C', 'D']]);
  const { groups, bridges } = await inRow(false);
  expect(groups).toEqual([['A', 'B', 'C'], ['D']]);
  expect(bridges.map(({ transmitter, to }) => [transmitter, to.id].sort())).toEqual([['B', 'D']]);
});

describe('among very many stations', { tags: 'long' }, () => {
  const hills = woodedHills('patchy', 7000);
  const nodes = (count) =>
    scatter(count, 6500, 4).map(([x, y, , heightM], i) => ({
      id: `N${i}`,
      position: at(x, y),
      heightM: i % 3 ? 2 : heightM,
      powerDbm: 14 + 8 * (i % 2),
      gainDbi: 2,
      cableLossDb: 0,
      relays: i % 7 !== 1,
    }));
  const receiver = { ...hills.receiver, powerDbm: 14, sensitivityDbm: -131 };

  it('the groups, the links that are heard and a node’s neighbours are as when every pair is traced', async () => {
    const large = resolvePlan({ ...hills, receiver, transmitters: nodes(110) });
    const shares = [];
    const mesh = await predictLargeMesh(large, { onProgress: (share) => shares.push(share) });
    const { linkBetween } = linkPredictor(large);
    const all = large.transmitters.flatMap((from) =>
      large.transmitters.flatMap((to) => (from === to ? [] : linkBetween(from, to))),
    );

    const relaying = new Set(large.transmitters.flatMap(({ id, relays }) => (relays === false ? [] : id)));
    const groupOf = new Map([...relaying].map((id) => [id, id]));
    for (const { status, transmitter, to } of all)
      if (status === 'passing' && relaying.has(transmitter) && relaying.has(to.id)) {
        const [kept, gone] = [groupOf.get(transmitter), groupOf.get(to.id)];
        for (const [id, group] of groupOf) if (group === gone) groupOf.set(id, kept);
      }
    const expected = [...new Set(groupOf.values())].map((group) =>
      [...relaying].filter((id) => groupOf.get(id) === group),
    );
    const found = mesh.groups
      .map((group) => group.filter((id) => relaying.has(id)))
      .filter(({ length }) => length);
    expect(found.map(String).sort()).toEqual(expected.map(String).sort());
    const alone = mesh.groups.filter(({ length }) => length === 1).flat();
    expect(
      all.filter(
        ({ status, transmitter, to }) =>
          status === 'passing' &&
          alone.includes(transmitter) &&
          relaying.has(to.id) &&
          !relaying.has(transmitter),
      ),
    ).toEqual([]);
    expect([mesh.exact, expected.length > 1, mesh.bridges.length]).toEqual([
      false,
      true,
      mesh.groups.length - 1,
    ]);
    expect(mesh.links.map(({ status }) => status)).toEqual(Array(110 - mesh.groups.length).fill('passing'));
    expect([shares.at(-1), shares]).toEqual([1, shares.toSorted((a, b) => a - b)]);

    const isHeard = ({ marginDb, back }) => Math.max(marginDb, back.marginDb) >= 0;
    const heard = all.filter(isHeard);
    const facts =
      (near) =>
      ({ to, from, heightM, status, marginDb, back }) => [
        to,
        from,
        heightM,
        status,
        near(marginDb),
        near(back.marginDb),
      ];
    expect((await listMeshLinks(large, mesh)).filter(isHeard).map(facts(Number))).toEqual(
      heard.map(facts((db) => expect.closeTo(db, 1))),
    );
    expect(new Set(listNeighbours(large, 'N3').map(({ link }) => link))).toEqual(
      new Set(heard.filter(({ transmitter }) => transmitter === 'N3')),
    );
  });

  it('a receiver is never better off than with every station traced, and seldom worse', () => {
    const receivers = scatter(900, 6500, 9).map(([x, y], i) => ({ id: `R${i}`, position: at(x, y) }));
    const large = { ...hills, receiver, transmitters: nodes(80), receivers };
    const [some, all] = [large, { ...large, receivers: receivers.slice(0, 150) }].map((each) =>
      predictLinks(each),
    );
    const rank = ({ status }) => ['failing', 'marginal', 'passing'].indexOf(status);
    const leads = all.map((link, i) => rank(link) - rank(some[i]));
    expect(Math.min(...leads)).toBe(0);
    expect(leads.filter(Boolean).length).toBeLessThan(5);
  });
});
