/** @module-tag long */
// Advice and sites that must hold in all scenarios, each checked in the plan that would have them.
import { expect, it } from 'vitest';
import { predictLinks } from '@/lib/links/links';
import { withRaised } from '@/lib/links/raise';
import { listRemedies, wordVerdict } from '@/lib/links/verdict';
import { studyNetwork } from '@/lib/network/network';
import { parseProject } from '@/lib/plan/file/parse';
import { DEFAULT_SITING } from '@/lib/plan/plan';
import { answerLinks } from '@/lib/siting/answers';
import { findSites } from '@/lib/siting/find-sites';
import { SITE_DEFAULTS } from '@/lib/siting/types';
import { ENGLISH } from '@/lib/text/message';
import { at, planWith } from '../support/plans';
import { compare, inScenario, SEASONS, smallNetwork } from './support';

const siting = { ...DEFAULT_SITING, allScenarios: true };
const passesInAll = (stored, id) =>
  [undefined, ...stored.scenarios].every(
    (each) =>
      predictLinks(inScenario(stored, each?.name)).find(({ to }) => to.id === id).status === 'passing',
  );

async function answerFor(stored, id, scenario?) {
  const resolved = inScenario(stored, scenario);
  const link = predictLinks(resolved).find(({ to }) => to.id === id);
  return (await answerLinks(resolved, [link]))[0];
}

const oneReceiver = (x, scenarios, more = {}) =>
  smallNetwork({
    receivers: [{ id: 'R', position: at(x, 150) }],
    routes: undefined,
    areas: [],
    scenarios,
    siting,
    ...more,
  });

it.each([
  ['every season', 800, SEASONS.slice(0, 4), undefined],
  ['every season, seen from the best', 800, SEASONS.slice(0, 4), 'Winter'],
  ['an outage too', 800, SEASONS, undefined],
])('each piece of advice holds in %s, and no lower height does', async (_, x, scenarios, shown) => {
  const stored = oneReceiver(x, scenarios);
  const answer = await answerFor(stored, 'R', shown);
  expect([answer.link.status, passesInAll(stored, 'R')]).toEqual(['passing', false]);
  expect(wordVerdict(stored, answer, ENGLISH)).toMatchObject({
    headline: 'It does not pass in every scenario.',
    advice: expect.stringMatching(/^To make it pass in all scenarios/),
  });
  const remedies = listRemedies(stored, answer, ENGLISH);
  expect(remedies.map(({ raised = 'relay' }) => raised)).toEqual(
    expect.arrayContaining(['receiver', 'relay']),
  );
  for (const { raised, heightM, relay } of remedies)
    if (relay)
      expect(passesInAll({ ...stored, transmitters: [...stored.transmitters, relay] }, 'R')).toBe(true);
    else
      expect(
        [0, 0.5].map((lessM) => passesInAll(withRaised(stored, answer.link, raised, heightM - lessM), 'R')),
      ).toEqual([true, false]);
});

it('without that setting, advice is for the scenario on show alone', async () => {
  const stored = oneReceiver(800, SEASONS, { siting: DEFAULT_SITING });
  expect(listRemedies(stored, await answerFor(stored, 'R'), ENGLISH)).toEqual([]);
});

it('says so when a scenario leaves no station', async () => {
  const stored = oneReceiver(520, [{ name: 'Dark', down: ['West', 'East'] }]);
  const { headline, levels } = wordVerdict(stored, await answerFor(stored, 'R'), ENGLISH);
  expect(`${headline} ${levels}`).toMatch(/not pass in every scenario.*“Dark”: no station is left/);
});

const search = (stored, request, scenario?) =>
  findSites(inScenario(stored, scenario), {
    ...SITE_DEFAULTS,
    gpsErrorM: 0,
    goal: { kind: 'cover' },
    ...request,
  });

it('the lowest mast for all scenarios covers everything in each, where that for today does not', async () => {
  const stored = smallNetwork({
    receivers: [-300, 0, 300].map((x) => ({ position: at(x, 150) })),
    routes: [{ line: [at(-300, -100), at(300, -100)] }],
    areas: [],
    scenarios: SEASONS.slice(0, 4),
  });
  const jobsWith = async (allScenarios) => {
    const { transmitters, enough } = await search(stored, { lowest: true, mastHeightM: 80, allScenarios });
    expect(enough).toBe(true);
    return compare({ ...stored, transmitters }).scenarios.map(({ job }) => job);
  };
  expect(await jobsWith(true)).toEqual(Array(5).fill('done'));
  expect(await jobsWith(false)).toContain('partly');
});

it('a site is added for what an outage loses, and the station that was down stays in the plan', async () => {
  const stored = oneReceiver(800, [SEASONS[4]]);
  const request = { keepTransmitters: true, mastHeightM: 30 };
  expect((await search(stored, request)).sites).toEqual([]);
  for (const [allScenarios, shown] of [[true], [true, 'Storm'], [false, 'Storm']]) {
    const { transmitters, sites, enough } = await search(stored, { ...request, allScenarios }, shown);
    expect([sites.length, enough]).toEqual([1, true]);
    expect(transmitters.slice(0, 2)).toEqual(stored.transmitters);
    expect(compare({ ...stored, transmitters }).scenarios.map(({ job }) => job)).toEqual(['done', 'done']);
  }
});

it('a mesh is joined around a station that a scenario takes down', async () => {
  // In free space these pass within 100 m.
  const stored = planWith({
    model: { id: 'free-space' },
    radio: { frequencyMHz: 300 },
    transmitters: [-80, 0, 80].map((x) => ({ position: at(x, 0), powerDbm: 0 })),
    receiver: { sensitivityDbm: -72 },
    scenarios: [{ name: 'Storm', down: ['T2'] }],
  });
  expect((await search(stored, { goal: { kind: 'join' } })).sites).toEqual([]);
  const { transmitters, enough } = await search(stored, { goal: { kind: 'join' }, allScenarios: true });
  const { groups } = await studyNetwork(inScenario(parseProject({ ...stored, transmitters }), 'Storm'));
  expect([enough, groups]).toEqual([true, [['T1', 'T3', 'site1']]]);
});
