import fc from 'fast-check';
import { expect, it } from 'vitest';
import { CoverageEngine } from '@/lib/coverage/engine';
import { resolvePlan } from '@/lib/land/resolve';
import { predictLinks } from '@/lib/links/links';
import { studyNetwork } from '@/lib/network/network';
import { parseProject } from '@/lib/plan/file/parse';
import { serializeProject } from '@/lib/plan/file/serialize';
import { idleNote } from '@/lib/plan/scenarios/wording';
import { hills, rectangle } from '../support/landscapes';
import { at, planWith, scatter, treesAt } from '../support/plans';
import { onTerrain, rasterOf } from '../support/terrain';
import { inScenario, smallNetwork } from './support';

const maybe = (arbitrary) => fc.option(arbitrary, { nil: undefined, freq: 2 });
// Quarters add up exactly, as a person's sums would.
const quarters = (min, max) => fc.integer({ min: 4 * min, max: 4 * max }).map((n) => n / 4);

/** A synthetic plan with every source of forest, after some years and with other values of its own. */
function write(
  { model, seed, rate, standRate },
  { years = 0, cover = {}, felled = false, down = false, masts = 12 } = {},
) {
  const stand = rectangle(-90, -60, -10, 60);
  const trees = scatter(30, 110, seed).map(([x, y, diameterCm, heightM]) => {
    const inStand = x > -90 && x < -10 && Math.abs(y) < 60;
    return [x, y, diameterCm, Math.round(heightM) + years * (inStand ? standRate : rate)];
  });
  return {
    ...onTerrain(hills(seed, 600), 200, 20),
    model: { id: model },
    radio: { frequencyMHz: 433 },
    cover: { heightM: 10 + years * rate, growthMPerYear: rate, ...cover },
    canopyMap: {
      name: 'Map',
      heights: rasterOf((x, y) => (y > 40 ? 0 : (x > 0 ? 14 : 8) + years * rate), 80, 10),
    },
    canopyHeightM: 25 + years * rate,
    stands: [
      {
        name: 'Pines',
        polygon: stand,
        stemsPerHa: 90,
        heightM: 16 + years * standRate,
        growthMPerYear: standRate,
        seed,
      },
    ],
    clearings: felled ? [{ polygon: stand }] : [],
    trees: treesAt(trees),
    transmitters: [
      { id: 'A', position: at(-100, 5), heightM: masts, powerDbm: -10 },
      { id: 'B', position: at(70, -30), heightM: 8, powerDbm: -10, hidden: down },
      { id: 'B2', station: 'B', position: at(70, -30), heightM: 5, powerDbm: -10, hidden: down },
    ],
    receiver: { heightM: 2, powerDbm: -12, sensitivityDbm: -100 },
    receivers: scatter(5, 120, seed + 1).map(([x, y]) => ({ position: at(x, y) })),
    routes: [{ line: [at(-130, -90), at(130, 90)] }],
    grid: { radiusM: 60, cellM: 15 },
  };
}

async function numbersOf(resolved) {
  const { receivedDbm } = await new CoverageEngine().compute(resolved);
  return { links: predictLinks(resolved), network: await studyNetwork(resolved), receivedDbm };
}

it('a scenario gives exactly the numbers of the plan edited by hand', { tags: 'long' }, async () => {
  const land = fc.record({
    model: fc.constantFrom('canopy', 'canopy', 'soares', 'fresnel', 'itu-p833'),
    seed: fc.integer({ min: 1, max: 99 }),
    rate: quarters(0, 1),
    standRate: quarters(0, 2),
  });
  const changes = fc.record({
    leaves: maybe(fc.boolean()),
    wetFactor: maybe(quarters(1, 3)),
    years: maybe(fc.integer({ min: 1, max: 20 })),
    felled: fc.boolean(),
    down: fc.boolean(),
    masts: maybe(quarters(2, 40)),
  });
  await fc.assert(
    fc.asyncProperty(land, changes, async (own, { leaves, wetFactor, years, felled, down, masts }) => {
      const scenario = {
        ...{ name: 'Tried', leaves, wetFactor, years },
        felled: felled ? ['Pines'] : undefined,
        down: down ? ['B'] : undefined,
        design: masts && { transmitters: write(own, { masts }).transmitters },
      };
      const stored = planWith({ ...write(own), scenarios: [scenario] });
      const byHand = planWith(write(own, { years, felled, down, masts, cover: { leaves, wetFactor } }));
      expect(await numbersOf(inScenario(stored, 'Tried'))).toEqual(await numbersOf(resolvePlan(byHand)));
    }),
    { numRuns: 20 },
  );
});

const lossesOf = (resolved) => predictLinks(resolved).map(({ pathLossDb }) => pathLossDb);

it('wetness multiplies the loss per metre, in stands too', () => {
  const withLoss = (dbPerM, more?) => smallNetwork({ cover: { heightM: 18, dbPerM }, ...more });
  const wet = inScenario(withLoss(0.125, { scenarios: [{ name: 'Wet', wetFactor: 1.5 }] }), 'Wet');
  expect(lossesOf(wet)).toEqual(lossesOf(resolvePlan(withLoss(0.1875))));
  expect(lossesOf(wet)).not.toEqual(lossesOf(resolvePlan(withLoss(0.125))));
});

it('a forest with no rate of its own still grows', () => {
  const { plan } = inScenario(smallNetwork({ scenarios: [{ name: 'Later', years: 10 }] }), 'Later');
  expect([plan.cover.heightM, plan.stands[0].heightM]).toEqual([22, 24]);
});

it.each([
  [{ model: { id: 'soares' } }, { wetFactor: 2 }, 'counts neither leaves nor wetness'],
  [{ cover: { kind: 'conifer', heightM: 18 } }, { leaves: false }, 'evergreen'],
  [{ cover: { heightM: 18, dbPerM: 0.1 } }, { leaves: false }, 'holds in every season'],
])('a season that cannot count says so (%#)', (more, season, words) => {
  const stored = smallNetwork({ stands: [], scenarios: [{ name: 'S', ...season }], ...more });
  expect(lossesOf(inScenario(stored, 'S'))).toEqual(lossesOf(inScenario(stored)));
  expect(idleNote(stored, stored.scenarios[0]).text).toContain(words);
});

it.each([
  [{ name: ' ' }, 'A scenario has no name'],
  [{ name: 'S', down: ['Eats'] }, 'Scenario "S": It takes "Eats" down, which is no station'],
  [{ name: 'S', felled: ['Oaks'] }, 'Scenario "S": It fells "Oaks", which is no stand'],
  [{ name: 'S', wetFactor: 0.5 }, 'scenarios[0].wetFactor is 0.5, but must be from 1 to 10'],
  [{ name: 'S', year: 5 }, '"scenarios[0].year" is not a known key'],
  [{ name: 'S', design: { terrain: {} } }, '"scenarios[0].design.terrain" is not a known key'],
  [
    { name: 'S', design: { transmitters: [{ position: [0, 99] }] } },
    'Scenario "S": transmitters[0].position',
  ],
  [{ name: 'S', design: { devices: 7 } }, 'Scenario "S": devices is 7, but must be a list'],
  [{ name: 'S', design: { radio: null } }, 'Scenario "S": radio is missing'],
])('refuses %j', (scenario, words) => {
  expect(() => smallNetwork({ scenarios: [scenario] })).toThrow(words);
});

it('a design keeps its trees, and a part that it leaves out, through the project file', () => {
  const design = { trees: treesAt([[-380, 8]]), cover: null };
  const stored = parseProject(serializeProject(smallNetwork({ scenarios: [{ name: 'Bare', design }] })));
  const byHand = smallNetwork({ trees: design.trees, cover: undefined });
  expect(lossesOf(inScenario(stored, 'Bare'))).toEqual(lossesOf(resolvePlan(byHand)));
});
