import { expect, test } from 'vitest';
import { countTrees, eachTree } from '@/lib/forest/tree-set';
import { parseProject } from '@/lib/plan/file/parse';
import { projectJson, serializeProject } from '@/lib/plan/file/serialize';
import { exampleProject, EXAMPLES } from '@/lib/plan/presets/examples';
import { InputError } from '@/lib/text/message';
import { standingTrees } from '../support/engine';
import { at, planWith, scatter, SITE, treesAt } from '../support/plans';

const standOn = (corners: number[][], stemsPerHa = 1000) => ({
  stands: [{ polygon: [[...corners, corners[0]].map(([x, y]) => at(x, y))], stemsPerHa }],
});

test('a file with only the required keys takes the defaults', () => {
  expect(
    parseProject(
      '\uFEFF{"format":"understory","version":1,"radio":{"frequencyMHz":170},"transmitters":[{"position":[1,2]}]}',
    ),
  ).toMatchObject({
    radio: { polarization: 'vertical' },
    transmitters: [{ id: 'T1', heightM: 6, powerDbm: 30, gainDbi: 0, cableLossDb: 0 }],
    receiver: { heightM: 2, sensitivityDbm: -100 },
    model: { id: 'soares' },
    ground: 'none',
    canopyHeightM: 25,
    grid: { radiusM: 250, cellM: 1 },
    thresholdsDbm: [-40, -60, -80],
  });
});

test.each(Object.keys(EXAMPLES))('the example %s survives saving, and a report', (name) => {
  const plan = exampleProject(name);
  expect(countTrees(plan.trees)).toBeGreaterThan(0);
  for (const text of [serializeProject(plan), JSON.stringify({ understory: { project: projectJson(plan) } })])
    expect(projectJson(parseProject(text))).toEqual(projectJson(plan));
});

test('packed trees lose nothing, and damage to them is found', () => {
  const trees = treesAt(scatter(10_001, 100)).map((tree, i) =>
    i === 9000 ? { ...tree, species: 'Hevea' } : tree,
  );
  const json = JSON.parse(JSON.stringify(projectJson(planWith({ trees }), true)));
  expect([...eachTree(parseProject(json).trees)]).toEqual(trees);
  const { packed } = json.trees;
  for (const damage of [
    { packed: packed.slice(0, -400) },
    { packed: `${packed.slice(0, 900)}AAAA${packed.slice(904)}` },
    { count: 10_000 },
    { count: 10_002 },
  ])
    expect(() => parseProject({ ...json, trees: { ...json.trees, ...damage } })).toThrow('damaged');
});

test('a file cut short anywhere is refused', () => {
  const text = serializeProject(exampleProject('rubber')).trimEnd();
  for (let length = 0; length < text.length; length++)
    expect(() => parseProject(text.slice(0, length))).toThrow(InputError);
});

test.each<[object, RegExp]>([
  [{ format: 'other' }, /not an Understory project/],
  [{ version: 2 }, /version 2, newer.*Update/],
  [{ radio: undefined }, /radio is missing/],
  [{ radio: { frequencyMhz: 170 } }, /"radio.frequencyMhz" is not a known key.*frequencyMHz/],
  [{ radio: { frequencyMHz: '170' } }, /frequencyMHz is "170", but must be a number/],
  [{ radio: { frequencyMHz: 29 } }, /from 30 to 6000/],
  [{ model: { preset: 'oak' } }, /model.preset is "oak".*rubber-300/],
  [{ transmitters: [{ position: [0, 86] }] }, /transmitters\[0\].position: The latitude is 86/],
  [{ transmitters: [{ position: [0] }] }, /transmitters\[0\].position/],
  [{ transmitters: Array(501).fill({ position: SITE }) }, /501 stations, over the limit of 500/],
  [{ receivers: Array(10_001).fill({ position: SITE }) }, /limit of 10,000/],
  [{ devices: [{ id: 'brick' }] }, /devices\[0\] neither sends nor listens/],
  [{ receiver: { device: 'brick' } }, /"brick", which is not among the devices/],
  [{ receivers: [{ id: 'Tag', position: SITE, only: 'sends' }] }, /"Tag" only sends, but has no power/],
  [{ receiver: { cable: { type: 'rg58' } } }, /receiver.cable.type is "rg58".*rg-58/],
  [
    {
      transmitters: [
        { id: 'A', position: SITE, fedBy: 'B' },
        { id: 'B', position: SITE, station: 'A' },
      ],
    },
    /feed each other in a ring/,
  ],
  [{ transmitters: Array(2).fill({ id: 'A', position: SITE }) }, /"A" is used twice/],
  [{ transmitters: [{ position: SITE }, { position: [0, 0] }] }, /limit of 250 km/],
  [{ trees: [{ position: SITE }, { position: [0, 91] }] }, /trees\[1\]: The latitude is 91/],
  [{ trees: [{ position: SITE, dbh: 3 }] }, /"dbh" is not a known key/],
  [{ trees: [null] }, /trees\[0\]: A tree is written as/],
  [{ trees: { count: 2_000_001, packed: '' } }, /limit of 2,000,000/],
  [{ grid: { radiusM: 1e6 } }, /grid.radiusM is 1,000,000, but must be from 1 to 50,000/],
  [{ grid: { radiusM: 5000, cellM: 1 } }, /limit of 25,000,000. Use cells of 2 m/],
  [{ stands: [{ polygon: [[]], stemsPerHa: 1 }] }, /at least three corners/],
  [
    standOn([
      [0, 0],
      [9000, 0],
      [9000, 9000],
    ]),
    /limit of 2,000,000/,
  ],
  [
    standOn([
      [0, 0],
      [9000, 9000],
      [9000, 0],
      [0, 9000],
    ]),
    /limit of 2,000,000/,
  ],
])('fault %# gets the message $1', (settings, message) => {
  expect(() => planWith(settings)).toThrow(InputError);
  expect(() => planWith(settings)).toThrow(message);
});

test('a grid at the limit is accepted', () => {
  expect(
    planWith({ transmitters: [{ position: at(1234.5, 77.7) }], grid: { radiusM: 5000, cellM: 2 } }).grid
      .cellM,
  ).toBe(2);
});

test('a stand is not grown again for an edit elsewhere', () => {
  const plan = planWith(
    standOn([
      [0, 0],
      [50, 0],
      [50, 50],
    ]),
  );
  const [chunk] = standingTrees(plan);
  expect(standingTrees(parseProject({ ...plan, ground: 'flat' }))[0]).toBe(chunk);
  expect(chunk.values.length).toBeGreaterThan(0);
});
