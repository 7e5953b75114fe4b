import { expect, it } from 'vitest';
import { MODEL_IDS } from '@/lib/plan/models';
import { explainLink, predict, predictLinks } from '../support/engine';
import { at, planWith, scatter, SITE, treesAt } from '../support/plans';
import { onTerrain } from '../support/terrain';

/** Free space at the plan's frequency, with the constant as the thesis rounds it. */
const freeDb = (metres) => 32.44 + 20 * Math.log10((metres / 1000) * 169.87);

const chain = (base = {}, relay = {}) =>
  planWith({
    transmitters: [
      { id: 'base', position: SITE, powerDbm: -10, ...base },
      { id: 'relay', position: at(1000, 0), powerDbm: 20, fedBy: 'base', ...relay },
    ],
    receivers: [{ id: 'far', position: at(9000, 0) }],
  });

it('judges each receiver at its own height, against the sensitivity and the fade margin', () => {
  const plan = planWith({
    transmitters: [{ position: SITE, powerDbm: -30 }],
    receivers: [100, 300, 1000].map((m) => ({ id: `${m}`, position: at(m, 0), heightM: 46 })),
  });
  const links = predictLinks(plan);
  expect(links.map(({ status }) => status)).toEqual(['passing', 'marginal', 'failing']);
  expect(links[0].marginDb).toBeCloseTo(70 - freeDb(Math.hypot(100, 40)), 5);
});

it("hears a feed with the relay's own height, gain, pattern and cable", () => {
  const antenna = { type: 'beam', bearingDeg: 90, frontToBackDb: 12 };
  const feedDbm = (relay) => predictLinks(chain({}, { gainDbi: 7, cableLossDb: 2, ...relay }))[1].receivedDbm;
  expect(feedDbm({ heightM: 756 })).toBeCloseTo(-5 - freeDb(1250), 5);
  expect(feedDbm({ antenna })).toBeCloseTo(-17 - freeDb(1000), 5);
  expect(feedDbm({ antenna: { ...antenna, bearingDeg: 270 } })).toBeCloseTo(-5 - freeDb(1000), 5);
});

it('holds a link down to its feed, and prefers a weaker transmitter that works', () => {
  expect(predictLinks(chain())).toMatchObject([
    { transmitter: 'relay', status: 'passing' },
    { to: { kind: 'relay', id: 'relay' }, transmitter: 'base', status: 'passing' },
  ]);
  expect(predictLinks(chain({ powerDbm: -18 }))[0]).toMatchObject({ status: 'marginal', limitedBy: 'relay' });
  const deaf = chain({ powerDbm: 10 }, { powerDbm: 80, cableLossDb: 40 });
  expect(predict(deaf, [at(9000, 0)])[0].transmitter).toBe('relay');
  expect(predictLinks(deaf)[0]).toMatchObject({ transmitter: 'base', status: 'passing' });
});

it('ignores hidden transmitters, and fails what they feed', () => {
  const plan = chain({ hidden: true });
  expect(predict(plan, [at(1, 0)])[0].transmitter).toBe('relay');
  expect(predictLinks(plan)).toMatchObject([
    { status: 'failing', limitedBy: 'relay' },
    { status: 'failing', receivedDbm: -Infinity },
  ]);
  expect(explainLink(plan, { kind: 'relay', id: 'relay' })).toBeUndefined();
  expect(explainLink(plan, { kind: 'receiver', id: 'far' }).lowestM).toEqual({});
  const dark = chain({ hidden: true }, { hidden: true });
  expect(predictLinks(dark)).toEqual([]);
  expect(() => predict(dark, [SITE])).toThrow('Every transmitter is hidden');
});

it('explains a relayed link whose hidden feeder stands off the terrain', () => {
  const plan = planWith({
    ...onTerrain(() => 5, 50, 5),
    transmitters: [
      { id: 'base', position: at(900, 0), hidden: true },
      { id: 'relay', position: SITE, fedBy: 'base' },
    ],
    receivers: [{ id: 'near', position: at(30, 0) }],
  });
  const { link, lowestM } = explainLink(plan, { kind: 'receiver', id: 'near' });
  expect([link.status, link.limitedBy, lowestM]).toEqual(['failing', 'relay', {}]);
});

it('does not judge a link that leaves the terrain', () => {
  const plan = planWith({ ...onTerrain(() => 5, 50, 5), receivers: [{ id: 'off', position: at(200, 0) }] });
  expect(predictLinks(plan)[0].status).toBe('unknown');
  expect(explainLink(plan, { kind: 'receiver', id: 'off' }).lowestM).toEqual({});
});

it('follows every edit, whatever it remembers', () => {
  let plan = planWith({ trees: treesAt(scatter(500, 60)), receivers: [{ position: at(50, 5) }] });
  for (const edit of [
    {},
    { receivers: [{ id: 'moved', position: at(40, 30) }] },
    { transmitters: [{ ...plan.transmitters[0], position: at(-9, 0) }] },
    { receiver: { ...plan.receiver, sensitivityDbm: -80 } },
    { model: { id: 'fresnel' } },
    { trees: planWith({ trees: treesAt(scatter(90, 60, 2)) }).trees },
  ]) {
    plan = { ...plan, ...edit };
    expect(predictLinks(plan)).toMatchObject(predict(plan, [plan.receivers[0].position]));
  }
});

it.each(MODEL_IDS)('gives many receivers what `predict` gives each, with %s', (id) => {
  const axes = [
    [0, 0],
    [90, 0],
    [-90, 0],
    [0, 90],
    [0, -90],
  ];
  const positions = [...scatter(40, 220, 5), ...axes].map(([x, y]) => at(x, y));
  const stand = { polygon: [[at(20, 20), at(160, 20), at(160, 160), at(20, 20)]], stemsPerHa: 80 };
  const plan = {
    ...planWith({
      model: { id },
      trees: treesAt(scatter(700, 200).map(([x, y, diameterCm]) => [x, y, 3 * diameterCm])),
      stands: [stand],
      transmitters: [{ position: SITE }, { position: at(-120, 60) }],
      receivers: positions.map((position, i) => ({ id: `${i}`, position })),
    }),
    // The ceiling would hide a lost tree.
    canopyHeightM: 1e5,
  };
  const links = predictLinks(plan);
  predict(plan, positions).forEach(({ receivedDbm, treesCrossed, extrapolated }, i) =>
    expect(links[i]).toMatchObject({
      receivedDbm: expect.closeTo(receivedDbm, 9),
      treesCrossed,
      extrapolated,
    }),
  );
});
