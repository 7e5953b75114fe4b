// What the smaller frozen plans hold, each with the keys of one feature.

export const SITING_PLAN = {
  name: 'Synthetic plan with low masts',
  transmitters: [{ id: 'Base', position: [10, 45], heightM: 2 }],
  receivers: [{ id: 'Camp', position: [10.05, 45] }],
  siting: { mastHeightM: 6, lowest: false, gpsErrorM: 12 },
};

/** And those in tests/fixtures/format-1-complete. */
export const COMPLETE_PLAN = {
  name: 'Synthetic orchard',
  layers: [{ name: 'Orchard', complete: true }],
  calibration: { model: 'canopy', offsetDb: 2, forestToDb: 12, hillsToDb: 4 },
};

/** And those in tests/fixtures/format-1-two-way. */
export const TWO_WAY_PLAN = {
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

export const SCENARIOS_PLAN = {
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

export const NETWORK_PLAN = {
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

export const MEASURED_PLAN = {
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

export const TERRAIN_PLAN = {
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
