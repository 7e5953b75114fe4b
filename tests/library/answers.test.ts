import { describe, expect, it } from 'vitest';
import { checkLinks, checkNetwork, findSites, InputError, parseProject, serializeProject } from '@/lib';
import { understory } from '../support/cli';
import { at, SITE } from '../support/plans';
import { scratchFolder } from '../support/scratch';
import { onTerrain } from '../support/terrain';

const { file } = scratchFolder();

/** With no ground and no trees, 868 MHz loses 91.2 dB over 1 km, and 6 dB more for each doubling. */
const planOf = (settings) =>
  parseProject({
    format: 'understory',
    version: 1,
    radio: { frequencyMHz: 868 },
    model: { id: 'free-space' },
    ground: 'none',
    transmitters: [{ id: 'Base', position: SITE, powerDbm: 0, gainDbi: 0, cableLossDb: 0, heightM: 2 }],
    receiver: { heightM: 2, gainDbi: 0, cableLossDb: 0, sensitivityDbm: -102 },
    grid: { radiusM: 1000, cellM: 50 },
    ...settings,
  });
const camps = (...eastsM) => eastsM.map((eastM) => ({ id: `At ${eastM}`, position: at(eastM, 0) }));
const nodes = (...eastsM) =>
  camps(...eastsM).map((each) => ({
    ...each,
    powerDbm: 0,
    gainDbi: 0,
    cableLossDb: 0,
    heightM: 2,
    sensitivityDbm: -102,
  }));

const printed = async (command, plan, ...flags) =>
  JSON.parse(
    (await understory(command, file('plan.json', serializeProject(plan)), '--json', ...flags)).stdout,
  );
const asJson = (value) => JSON.parse(JSON.stringify(value));

describe('checkLinks', () => {
  it('judges each link by its weaker direction, as the command does', async () => {
    const [near, ...others] = camps(900, 1000, 2000);
    const plan = planOf({
      receivers: [{ ...near, powerDbm: -20 }, ...others],
      siting: { lowest: false, gpsErrorM: 0 },
    });
    const { links } = await checkLinks(plan);
    expect(links.map(({ status }) => status)).toEqual(['failing', 'passing', 'marginal']);
    expect(links[1].receivedDbm).toBeCloseTo(-91.2, 1);
    expect(links[2].gainDb).toBeCloseTo(5.3, 0);
    expect(asJson(links)).toEqual(await printed('links', plan));
  });

  it('says that a link should reach only where the verdict says so without a condition', async () => {
    const wooded = {
      model: { id: 'canopy' },
      ground: 'flat',
      cover: { heightM: 15 },
      siting: { lowest: false },
    };
    const receivers = camps(10, 30, 60, 100, 140);
    const links = [];
    for (const settings of [{}, wooded, { ...wooded, ...onTerrain(() => 100, 300, 30) }])
      links.push(...(await checkLinks(planOf({ receivers, ...settings }))).links);
    expect(links.map(({ shouldReach }) => shouldReach)).toEqual(
      links.map(({ verdict }) => verdict.startsWith('It should reach.')),
    );
    expect(links.filter(({ shouldReach }) => shouldReach).length).toBeGreaterThan(0);
    expect(
      links.filter(({ status, shouldReach }) => status === 'passing' && !shouldReach).length,
    ).toBeGreaterThan(0);
  });

  it('lists who hears whom when there is no receiver, and refuses a plan with no link', async () => {
    const { links } = await checkLinks(planOf({ transmitters: nodes(0, 1000) }));
    expect(links.map(({ transmitter, to, status }) => [transmitter, to.id, status]).sort()).toEqual([
      ['At 0', 'At 1000', 'passing'],
      ['At 1000', 'At 0', 'passing'],
    ]);
    await expect(checkLinks(planOf({}))).rejects.toThrow('It needs a receiver');
  });

  it('passes on what casts doubt on the answer', async () => {
    const calibration = {
      model: 'canopy',
      frequencyMHz: 868,
      offsetDb: 3,
      fromM: 20,
      toM: 400,
      spreadDb: 5,
      points: 50,
    };
    const { warnings } = await checkLinks(
      planOf({ model: { id: 'soares' }, receivers: camps(100), cover: { heightM: 20 }, calibration }),
    );
    expect(warnings).toEqual([
      expect.stringMatching(/cover|forest/),
      expect.stringContaining('so soares runs without it'),
    ]);
  });
});

const CHAIN = planOf({
  transmitters: nodes(0, 1000, 2000),
  scenarios: [{ name: 'Storm', down: ['At 1000'] }],
});

it('checkNetwork finds the failure that splits a chain, in the plan and in a scenario', async () => {
  const { verdict, warnings, ...network } = await checkNetwork(CHAIN);
  expect(network.stations.map(({ cutsOff }) => cutsOff.length)).toEqual([0, 1, 0]);
  expect(verdict).toMatch(/predicted to do its job.*if the land is open/);
  expect(warnings).not.toEqual([]);
  expect(asJson(network)).toEqual(await printed('network', CHAIN));
  expect((await checkNetwork(CHAIN, { scenario: 'Storm' })).groups).toEqual([['At 0'], ['At 2000']]);
});

it('a network on terrain that has not all arrived says so, in the library and on the command line', async () => {
  const { ground, terrain } = onTerrain(() => 100, 300, 30);
  const fetched = { host: 'tiles.example', on: '2027-01-02', unknown: 0, surface: 'bare' };
  const plan = planOf({ receivers: camps(100), ground, terrain: { ...terrain, fetched } });
  const doubt = 'Not all of the terrain has arrived, so hills may be missing.';
  expect((await checkNetwork(plan)).warnings).toContain(doubt);
  expect((await understory('network', file('plan.json', serializeProject(plan)))).stderr).toContain(doubt);
});

it('findSites gives a plan in which its claim holds, and leaves the given one as it was', async () => {
  const split = planOf({ transmitters: nodes(0, 2000), siting: { lowest: false, gpsErrorM: 0 } });
  const before = serializeProject(split);
  const { plan, sites, enough } = await findSites(split, { goal: 'join' });
  expect([sites.length, enough]).toEqual([1, true]);
  expect((await checkNetwork(plan)).groups.map(({ length }) => length)).toEqual([3]);
  expect(serializeProject(split)).toBe(before);

  const far = planOf({ receivers: camps(0, 5000) });
  expect(await findSites(far)).toMatchObject({ enough: false, covered: 1, targets: 2 });
  const kept = await findSites(planOf({ receivers: camps(100, 5000), network: { linkedBy: 'none' } }), {
    keep: true,
  });
  expect([kept.enough, kept.plan.transmitters.length]).toEqual([true, 2]);
});

it.each([
  [checkLinks, { scenerio: 'Storm' }, 'options has no key "scenerio". Use one of: scenario, signal, mesh.'],
  [checkNetwork, { scenario: 'Flood' }, 'Storm'],
  [findSites, { goal: 'mend' }, 'options.goal is "mend", but must be one of: cover, join, survive.'],
  [findSites, { maxSites: '2' }, 'must be a number'],
  [findSites, { goal: 'join', maxSites: 0 }, 'The number of sites'],
])('refuses a bad option (%#)', async (ask, options, words) => {
  const error = await ask(CHAIN, options).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toContain(words);
});

it.each([checkLinks, checkNetwork, findSites])('stops when it is aborted (%#)', async (ask) => {
  const controller = new AbortController();
  const answer = ask(planOf({ receivers: camps(5000) }), { signal: controller.signal });
  controller.abort(new Error('Enough.'));
  await expect(answer).rejects.toThrow('Enough.');
});
