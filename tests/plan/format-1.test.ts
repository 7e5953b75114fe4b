// These files are never written again. If a test here fails, fix the code.
import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { CoverageEngine } from '@/lib/coverage/engine';
import { readShareFragment } from '@/lib/export/share-link';
import type { Position } from '@/lib/geo/frame';
import { readProjectFile } from '@/lib/import/project-file';
import { resolvePlan } from '@/lib/land/resolve';
import { planSchema } from '@/lib/plan/file/schema';
import { predict, predictLinks } from '../support/engine';
import { CANOPY_PLAN, SHARED_CANOPY_PLAN } from './format-1-canopy-plan';
import { PLAN, withTreesListed } from './format-1-plan';

const frozen = (name: string, folder = 'format-1') => readFileSync(`tests/fixtures/${folder}/${name}`);
const openLink = (link: Buffer) => readShareFragment(new URL(link.toString()).hash);

/** Position, strongest transmitter, trees crossed and dBm, as predicted when the files were written. */
const RECORDED: [Position, string, number, number][] = [
  [[-59.8996, -3.1], 'Base', 1, -55.941],
  [[-59.8988, -3.0994], 'Relay', 0, -39.515],
  [[-59.9006, -3.0992], 'Base', 3, -72.044],
  [[-59.9012, -3.1001], 'Base', 3, -68.304],
  [[-59.9, -3.1012], 'Relay', 1, -70.115],
  [[-59.8991, -3.1011], 'Yagi', 0, -50.712],
  [[-59.9009, -3.1009], 'Base', 3, -80.424],
  [[-59.8989, -3.1002], 'Relay', 0, -58.271],
  [[-59.9001, -3.0986], 'Base', 0, -45.476],
];

describe.each([
  ['project file', async () => readProjectFile(frozen('plan.understory.json'))],
  ['report', async () => readProjectFile(frozen('report.geojson'))],
  ['link', () => openLink(frozen('link.txt'))],
])('a %s of format version 1', (_name, open) => {
  it('opens whole', async () => expect(withTreesListed(await open())).toMatchObject(PLAN));

  it('predicts the recorded levels, and grows the same stands', async () => {
    const plan = await open();
    const positions = RECORDED.map(([position]) => position);
    expect(predict(plan, positions)).toMatchObject(
      RECORDED.map(([, transmitter, treesCrossed, dbm]) => ({
        transmitter,
        treesCrossed,
        receivedDbm: expect.closeTo(dbm, 2),
      })),
    );
    expect((await new CoverageEngine().compute(resolvePlan(plan), {})).trees).toBe(11_009);
  });
});

describe('with the keys that came with the canopy model', () => {
  const later = (name: string) => frozen(name, 'format-1-canopy');

  it.each(['plan.understory.json', 'report.geojson'])(
    '%s opens whole, and its link is the corrected one',
    (name) => {
      const plan = readProjectFile(later(name));
      expect(plan).toMatchObject(CANOPY_PLAN);
      const { features } = JSON.parse(later('report.geojson').toString());
      const { transmitter, receivedDbm } = features.find(
        ({ properties }) => properties.kind === 'link',
      ).properties;
      // The report holds the level from before the canopy model was corrected for real hills and narrow gaps.
      expect(receivedDbm).toBe(-89.62);
      expect(predictLinks(plan)).toMatchObject([{ transmitter, receivedDbm: expect.closeTo(-90.6, 1) }]);
    },
  );

  it('a link opens whole, and names where its forest and hills come from', async () =>
    expect(await openLink(later('link.txt'))).toMatchObject(SHARED_CANOPY_PLAN));
});

/** What the files in tests/fixtures/format-1-siting hold. */
const SITING_PLAN = {
  name: 'Synthetic plan with low masts',
  transmitters: [{ id: 'Base', position: [10, 45], heightM: 2 }],
  receivers: [{ id: 'Camp', position: [10.05, 45] }],
  siting: { mastHeightM: 6, lowest: false, gpsErrorM: 12 },
};

/** And those in tests/fixtures/format-1-complete. */
const COMPLETE_PLAN = {
  name: 'Synthetic orchard',
  layers: [{ name: 'Orchard', complete: true }],
  calibration: { model: 'canopy', offsetDb: 2, forestToDb: 12, hillsToDb: 4 },
};

/** And those in tests/fixtures/format-1-two-way. */
const TWO_WAY_PLAN = {
  name: 'Synthetic repeaters',
  devices: [
    {
      id: 'Mast radio',
      powerDbm: 44,
      sensitivityDbm: -116,
      heightM: 20,
      gainDbi: 5,
      cableLossDb: 1.5,
      cable: { type: 'lmr-400', extraM: 3 },
      antenna: { type: 'dipole' },
    },
    { id: 'Portable', powerDbm: 37, sensitivityDbm: -118, heightM: 1, gainDbi: -3, carried: 'belt' },
  ],
  transmitters: [
    {
      id: 'Ridge',
      position: [10, 45],
      device: 'Mast radio',
      powerDbm: 44,
      heightM: 30,
      cable: { type: 'lmr-400', extraM: 3 },
      noiseDb: 4,
    },
    { id: 'Ridge link', position: [10, 45], station: 'Ridge', backhaulMHz: 460 },
    { id: 'Mill link', position: [10.05, 45], station: 'Mill', backhaulMHz: 460, fedBy: 'Ridge link' },
    { id: 'Mill', position: [10.05, 45], relays: false, carried: 'clear', only: 'listens' },
  ],
  receiver: {
    device: 'Portable',
    powerDbm: 36,
    noiseDb: 2,
    carried: 'hand',
    only: 'sends',
    cable: { type: 'rg-58', extraM: 1, radioAtTop: true },
  },
  receivers: [
    {
      id: 'Crew',
      position: [10.02, 45.01],
      device: 'Portable',
      powerDbm: 30,
      sensitivityDbm: -110,
      noiseDb: 6,
    },
    {
      id: 'Logger',
      position: [10.04, 45.01],
      gainDbi: 2,
      cableLossDb: 0.5,
      carried: 'ground',
      only: 'sends',
      cable: { type: 'none', extraM: 0 },
    },
  ],
};

const SCENARIOS_PLAN = {
  transmitters: [
    { id: 'Ridge', position: [10, 45], heightM: 22 },
    { id: 'Mill', position: [10.0004, 45] },
  ],
  cover: { heightM: 18, wetFactor: 1.1, growthMPerYear: 0.25 },
  stands: [
    {
      name: 'Pines',
      polygon: [
        [
          [10, 45.0001],
          [10.0003, 45.0001],
          [10.0003, 45.0003],
          [10, 45.0001],
        ],
      ],
      stemsPerHa: 400,
      growthMPerYear: 0.75,
    },
  ],
  siting: { allScenarios: true },
  scenarios: [
    { name: 'Wet winter', leaves: false, wetFactor: 1.4 },
    { name: 'After the harvest', years: 12, felled: ['Pines'], down: ['Mill'] },
    {
      name: 'One mast',
      design: { transmitters: [{ id: 'Tower', position: [10.0002, 45], heightM: 35 }], cover: null },
    },
  ],
};

const NETWORK_PLAN = {
  devices: [{ id: 'Truck', powerDbm: 44, sensitivityDbm: -116 }],
  transmitters: [{ id: 'Ridge', position: [10, 45], heightM: 22, inTree: true }],
  routes: [
    {
      name: 'Road',
      line: [
        [10, 45],
        [10.001, 45.0005],
      ],
      device: 'Truck',
      heightM: 2.5,
      access: false,
    },
    {
      line: [
        [10, 45.001],
        [10.001, 45.001],
      ],
      target: false,
    },
  ],
  candidates: [{ name: 'Silo', position: [10.0005, 45], heightM: 18 }],
  siting: { leastHeightM: 6, fromRouteM: 200, inTrees: true },
  network: { linkedBy: 'backhaul', hopLimit: 5, payloadBytes: 24 },
};

const [RIDGE, MILL] = [
  { id: 'Ridge', position: [10, 45], heightM: 20 },
  { id: 'Mill', position: [10.0004, 45], heightM: 6 },
];

const MEASURED_PLAN = {
  transmitters: [RIDGE, MILL],
  receivers: [{ id: 'Soil', position: [10.0002, 45.0002], powerDbm: 14 }],
  survey: {
    name: 'Flight',
    transmitter: 'Ridge',
    readings: [{ position: [10.0001, 45.0001], heightM: 60, accuracyM: 75, row: 2, levelDb: -41 }],
    unheard: [{ position: [10.0003, 45.0003], heightM: 55 }],
  },
  moreSurveys: [
    {
      name: 'Log',
      unit: 'snr',
      links: [
        { from: 'Soil', to: 'Mill', levelDb: -3.25, count: 12, row: 2 },
        { from: 'Mill', to: 'Ridge' },
      ],
    },
  ],
  calibration: {
    name: 'Flight + Log',
    model: 'free-space',
    frequencyMHz: 169.87,
    offsetDb: 2,
    fromM: 10,
    toM: 50,
    spreadDb: 4,
    points: 4,
    aloft: { mastM: 20, listenerM: 55 },
    radios: [
      { id: 'Mill', position: MILL.position, lossDb: 9.5, suspect: true },
      { id: 'Soil', receiver: true, position: [10.0002, 45.0002], lossDb: -1 },
    ],
    receiverDb: 3,
    radioSpreadDb: 2.5,
    local: {
      fields: [
        {
          position: RIDGE.position,
          heightM: 20,
          listenerM: 60,
          rangeM: 20,
          nugget: 0.7,
          spreadDb: 3,
          eastM: [8, 24],
          northM: [11, 33],
          lossDb: [-4, 6],
          weights: [1, 2.5],
          probes: [[0, 50]],
        },
      ],
      links: [{ ends: [RIDGE, MILL].map(({ position, heightM }) => ({ position, heightM })), lossDb: 12 }],
    },
    basis: {
      radio: { frequencyMHz: 169.87 },
      transmitter: RIDGE,
      receiver: { heightM: 2 },
      surveySum: -41,
      probesDb: [-30],
      surveys: [{ name: 'Flight', floorDb: -110, transmitter: RIDGE }, { name: 'Log' }],
      logged: [
        { ...MILL, sensitivityDbm: -120, station: 'Mill', antenna: { type: 'dipole' } },
        {
          id: 'Soil',
          position: [10.0002, 45.0002],
          receiver: true,
          powerDbm: 14,
          gainDbi: 1,
          cableLossDb: 0.5,
          only: 'sends',
        },
      ],
    },
    outdated: { errorDb: 4.2, scored: true, local: true },
  },
};

const TERRAIN_PLAN = {
  name: 'Two sources',
  transmitters: [{ position: [25, 65] }],
  world: { terrain: {} },
  ground: 'terrain',
  terrain: {
    name: 'Mapterhorn',
    credit: '© Mapterhorn, resampled.',
    fetched: {
      host: 'tiles.mapterhorn.com',
      on: '2027-01-02',
      unknown: 0,
      surface: 'bare',
      origins: ['national', 'glo30'],
      spikes: 2,
    },
  },
};

it.each([
  ['name the origins of their terrain', 'format-1-terrain', TERRAIN_PLAN],
  ['have several surveys, a log of links and a local correction', 'format-1-measured', MEASURED_PLAN],
  ['have routes, candidates and the settings of a network', 'format-1-network', NETWORK_PLAN],
  ['have scenarios', 'format-1-scenarios', SCENARIOS_PLAN],
  ['say how masts are chosen', 'format-1-siting', SITING_PLAN],
  ['have a complete list of trees, and a survey among hills', 'format-1-complete', COMPLETE_PLAN],
  ['have devices, stations and receivers that talk back', 'format-1-two-way', TWO_WAY_PLAN],
])('a project file, a report and a link that %s open whole', async (_name, folder, plan) => {
  const files = ['plan.understory.json', 'report.geojson'].map((name) =>
    readProjectFile(frozen(name, folder)),
  );
  expect([...files, await openLink(frozen('link.txt', folder))]).toMatchObject(Array(3).fill(plan));
});

/** The paths, such as `cover.kind`, of the format's keys that no plan has. A record that is reused counts once. */
function listUnusedKeys(plans: unknown[]): string[] {
  const records = new Map();
  const gather = ({ _zod: { def } }, values: unknown[], path: string) => {
    if (def.innerType) return gather(def.innerType, values, path);
    if (def.element) return gather(def.element, values.flat(), path);
    if (!def.shape) return;
    if (!records.has(def)) records.set(def, { path, unused: new Set(Object.keys(def.shape)) });
    for (const [key, schema] of Object.entries(def.shape)) {
      const held = values.map((value) => value[key]).filter((value) => value !== undefined);
      if (!held.length) continue;
      records.get(def).unused.delete(key);
      gather(schema, held, `${path}${key}.`);
    }
  };
  gather(planSchema, plans, '');
  return [...records.values()].flatMap(({ path, unused }) => [...unused].map((key) => path + key));
}

it('has a frozen file for every key of the format', () => {
  expect(listUnusedKeys([PLAN])).toContain('calibration.forestScale');
  const plans = [
    PLAN,
    CANOPY_PLAN,
    SHARED_CANOPY_PLAN,
    SITING_PLAN,
    COMPLETE_PLAN,
    TWO_WAY_PLAN,
    NETWORK_PLAN,
    SCENARIOS_PLAN,
    MEASURED_PLAN,
    TERRAIN_PLAN,
  ];
  expect(listUnusedKeys(plans)).toEqual([]);
});
