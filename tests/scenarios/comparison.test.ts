import geodesic from 'geographiclib-geodesic';
import { expect, it } from 'vitest';
import { predictLinks } from '@/lib/links/links';
import { jobNotes, listJobParts } from '@/lib/network/job';
import { studyNetwork } from '@/lib/network/network';
import { render } from '@/lib/text/message';
import { rectangle } from '../support/landscapes';
import { at, planWith, SITE } from '../support/plans';
import { compare, inScenario, SEASONS, smallNetwork } from './support';

const NAMES = [undefined, ...SEASONS.map(({ name }) => name)];

it('counts the receivers that each scenario gains and loses, as their links have it', () => {
  const stored = smallNetwork({ scenarios: SEASONS, areas: [], routes: undefined });
  const passes = NAMES.map((name) =>
    predictLinks(inScenario(stored, name)).map(({ status }) => status === 'passing'),
  );
  const count = (holds) => passes[0].filter((_, r) => holds(r)).length;
  const [total] = compare(stored).totals;
  expect(total.results).toEqual(
    passes.map((own) => ({
      works: count((r) => own[r]),
      gained: count((r) => own[r] && !passes[0][r]),
      lost: count((r) => !own[r] && passes[0][r]),
    })),
  );
  expect(total.inAll).toBe(count((r) => passes.every((own) => own[r])));
  expect(total.results[1].gained).toBeGreaterThan(0);
  expect(total.results[5].lost).toBeGreaterThan(0);
});

/** At 300 MHz in free space, 100 m cost 62 dB. So each station passes within 100 m, and no further. */
const discs = (more) =>
  planWith({
    model: { id: 'free-space' },
    radio: { frequencyMHz: 300 },
    transmitters: [{ id: 'A', position: SITE, powerDbm: 0 }],
    receiver: { heightM: 6, sensitivityDbm: -71.99 },
    ...more,
  });
const moved = { name: 'Moved', design: { transmitters: [{ id: 'A', position: at(100, 0), powerDbm: 0 }] } };

it('measures what a moved disc gains and loses of a route and of each area', () => {
  const { items } = compare(
    discs({
      routes: [{ name: 'Road', line: [at(-200, 0), at(300, 0)] }],
      areas: [
        { name: 'Wide', polygon: rectangle(-120, -120, 220, 120) },
        { name: 'Tiny', polygon: rectangle(-2, -2, 2, 2) },
      ],
      scenarios: [moved],
    }),
  );
  const [road, wide, tiny] = items;
  const near = (value, within = 10) => expect.toSatisfy((found) => Math.abs(found - value) <= within);
  expect(road).toMatchObject({
    inAll: near(100),
    results: [{ works: near(200) }, { gained: near(100), lost: near(100) }],
  });
  expect(road.results[1].changes).toMatchObject([
    { fromM: near(100), toM: near(200), gained: false },
    { fromM: near(300), toM: near(400), gained: true },
  ]);
  // Two discs that pass through each other's centres share a lens.
  const [discM2, lensM2] = [Math.PI * 1e4, ((2 * Math.PI) / 3 - Math.sqrt(3) / 2) * 1e4];
  expect(wide).toMatchObject({
    inAll: near(lensM2, 700),
    results: [
      { works: near(discM2, 900) },
      { gained: near(discM2 - lensM2, 900), lost: near(discM2 - lensM2, 900) },
    ],
  });
  expect(tiny.results[1].lost / tiny.size).toBeCloseTo(0.5, 1);
});

it('a receiver that a design lacks does not work in all, and nor does anything if a scenario cannot be computed', () => {
  const receivers = [{ id: 'Near', position: at(50, 0) }];
  const lacking = compare(discs({ receivers, scenarios: [{ name: 'S', design: { receivers: [] } }] }));
  expect(lacking.items).toMatchObject([{ inAll: 0, results: [{ works: 1 }, { absent: true, lost: 1 }] }]);
  const broken = compare(discs({ receivers, scenarios: [{ name: 'S', design: { ground: 'terrain' } }] }));
  expect(render(broken.scenarios[1].problem)).toContain('no elevation');
  expect(broken.totals[0].inAll).toBe(0);
});

it('nothing works with the only station down', () => {
  const { totals, scenarios } = compare(
    discs({
      receivers: [{ position: at(50, 0) }],
      routes: [{ line: [at(-50, 9), at(50, 9)] }],
      areas: [{ polygon: rectangle(0, 0, 9, 9) }],
      scenarios: [{ name: 'S', down: ['A'] }],
    }),
  );
  expect(totals.map(({ results }) => results[1].works)).toEqual([0, 0, 0]);
  expect(scenarios.map(({ job }) => job)).toEqual(['done', 'undone']);
});

it('tells the two directions apart, and what is sure', async () => {
  const { lon2, lat2 } = geodesic.Geodesic.WGS84.Direct(SITE[1], SITE[0], 90, 400);
  // The way back is 6 dB weaker, so it reaches half as far. A range of 12.5 dB needs 16 dB, which is half of that again.
  const plan = discs({
    receiver: { heightM: 6, sensitivityDbm: -71.99, powerDbm: -6.02 },
    spreadDb: 12.5,
    routes: [{ line: [SITE, [lon2, lat2]] }],
  });
  const [road] = listJobParts(await studyNetwork(inScenario(plan)));
  for (const [key, lengthM] of Object.entries({ out: 100, back: 50, works: 50, sure: 25 }))
    expect(Math.abs(road[key] - lengthM)).toBeLessThanOrEqual(6);
});

it.each([
  [
    { powerDbm: 0 },
    60,
    'The network is predicted to do its job in both directions, if the land is open and level.',
  ],
  [{ powerDbm: -10 }, 60, 'The network does only part of its job.'],
  [{}, 60, /^The network is predicted to do its job on the way out, if .* The way back is not checked/],
  [{ powerDbm: -40 }, 60, 'The network does not do its job.'],
])('words the job of receivers with %j', async (own, awayM, words) => {
  const plan = discs({
    receiver: { heightM: 6, sensitivityDbm: -71.99, ...own },
    receivers: [{ position: at(10, 0) }, { position: at(awayM, 0) }],
  });
  const notes = jobNotes(plan, await studyNetwork(inScenario(plan)));
  expect(notes.map((note) => render(note)).join(' ')).toMatch(words);
});

it('a split network does not do its job, though every receiver is heard', async () => {
  const plan = discs({
    transmitters: [0, 900].map((x) => ({ position: at(x, 0), powerDbm: 0 })),
    receivers: [10, 910].map((x) => ({ position: at(x, 0) })),
  });
  expect(render(jobNotes(plan, await studyNetwork(inScenario(plan)))[0])).toContain('only part');
});
