import { expect, it } from 'vitest';
import { meshNotes } from '@/lib/links/wording';
import { ENGLISH, render } from '@/lib/text/message';
import { explainLink, findRelay, predictMesh } from '../support/engine';
import { at, planWith } from '../support/plans';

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
