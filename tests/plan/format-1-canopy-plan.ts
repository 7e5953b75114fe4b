// What the files in tests/fixtures/format-1-canopy hold: a synthetic plan with every key that format-1 lacks.
import { ring } from './format-1-plan';

const ORIGIN = [8.2, 48.2];

const square = (cellM: number, side: number, heightAt: (column: number, row: number) => number) => ({
  lattice: { origin: ORIGIN, cellM, firstColumn: -side / 2, firstRow: -side / 2, columns: side, rows: side },
  valuesM: Float32Array.from({ length: side ** 2 }, (_, i) => heightAt(i % side, Math.floor(i / side))),
});

/** Open in the south-west, and unknown in the north-east corner. */
const forestM = (column: number, row: number) => (column < 11 && row < 11 ? 0 : 20 + (column % 4));

const area = { origin: ORIGIN, box: [-1200, -1200, 1200, 1200], cellM: 20 };
const radio = { frequencyMHz: 868.1, polarization: 'vertical' };
const station = { heightM: 1.5, gainDbi: 2, cableLossDb: 0.5 };
const gateway = { id: 'Gateway', position: ORIGIN, powerDbm: 14, heightM: 30, gainDbi: 5, cableLossDb: 2 };

/** All but the fetched forest and hills, which a link names in place of holding them. */
const SETTINGS = {
  format: 'understory',
  version: 1,
  name: 'Synthetic plan, “Höhenwald”',
  radio,
  transmitters: [
    { ...gateway, sensitivityDbm: -139 },
    { id: 'Node', position: [8.204, 48.202], powerDbm: 10, ...station, sensitivityDbm: -131 },
  ],
  receiver: { ...station, sensitivityDbm: -137 },
  receivers: [{ id: 'Hut', position: [8.196, 48.203], heightM: 4 }],
  model: { id: 'canopy' },
  calibration: {
    name: 'Synthetic walk',
    model: 'canopy',
    frequencyMHz: 868.1,
    offsetDb: 1.5,
    forestScale: 1.25,
    forestToDb: 22,
    fromM: 70,
    toM: 600,
    spreadDb: 3.5,
    points: 6,
    floorDb: -120,
    basis: { radio, transmitter: gateway, receiver: station, surveySum: -575, probesDb: [-80, null, -104.5] },
    outdated: { errorDb: 24.634, scored: true },
  },
  groundFix: { canopyShare: 0.5, waterLevelM: 402 },
  grid: { radiusM: 600, cellM: 20 },
  fitted: ['radiusM'],
  thresholdsDbm: [-117, -127, -137],
  cover: { kind: 'conifer', leaves: false, heightM: 24, dbPerM: 0.2 },
  stands: [
    {
      name: 'Beeches',
      polygon: [ring(8.201, 48.197, 8.204, 48.199)],
      stemsPerHa: 250,
      diameterCm: 40,
      diameterSpreadCm: 10,
      heightM: 32,
      seed: 9,
      forestKind: 'broadleaf',
      origin: [8.3, 48.2],
    },
  ],
  survey: {
    name: 'Synthetic walk',
    unit: 'dBm',
    transmitter: 'Gateway',
    readings: [
      { position: [8.201, 48.2], levelDb: -70 },
      { position: [8.202, 48.2], levelDb: -88 },
      { position: [8.2, 48.202], levelDb: -95 },
      { position: [8.196, 48.2], levelDb: -99 },
      { position: [8.2, 48.196], levelDb: -104 },
      { distanceM: 600, levelDb: -119 },
    ],
    unheard: [{ position: [8.207, 48.198] }, { distanceM: 700 }],
    floorDb: -120,
  },
};

export const CANOPY_PLAN = {
  ...SETTINGS,
  ground: 'terrain',
  world: { canopy: {}, terrain: {}, area },
  canopyMap: {
    name: 'Synthetic canopy',
    heights: square(100, 24, (column, row) => (column + row === 46 ? NaN : forestM(column, row))),
    details: [square(6, 8, (column, row) => (column > 2 && row > 2 ? 0 : 27.5))],
    fetched: { host: 'canopy.example', on: '2026-12-25', area, unknown: 0.002 },
  },
  terrain: {
    name: 'Synthetic slope',
    credit: '© Nobody: synthetic heights',
    elevation: square(100, 24, (column, row) => 390 + 2 * column + row / 2 + 0.75 * forestM(column, row)),
    canopy: { share: 0.75, reason: 'measured', heights: square(100, 24, forestM) },
    water: { levelM: 395, deepestM: 390 },
    fetched: { host: 'terrain.example', on: '2026-12-24', area, unknown: 0, surface: 'canopy' },
  },
};

/** What the browser's settings held. */
export const PREFERENCES = {
  view: 'margin',
  opacity: 0.6,
  markExtrapolated: true,
  basemap: 'none',
  choseBasemap: true,
  basemapAddress: { address: 'https://tiles.example/{z}/{x}/{y}.png', credit: '© Nobody', maxZoom: 17 },
  toldOffline: true,
  toldHomeScreen: true,
  theme: 'dark',
  language: 'en',
  units: 'imperial',
  ownRadios: [
    {
      name: 'Our gateway',
      radio,
      transmitter: { powerDbm: 14, ...station },
      receiver: { ...station, sensitivityDbm: -137 },
      thresholdsDbm: [-117, -137],
    },
  ],
  newTree: { diameterCm: 45, heightM: 31 },
  canopyUrl: 'https://canopy.example/{quadkey}.tif',
  terrainUrl: 'https://terrain.example/{z}/{x}/{y}.png',
  placesUrl: 'https://places.example/api/',
  lightMapUrl: 'https://maps.example/light',
  darkMapUrl: 'https://maps.example/dark',
  agreedHosts: ['elsewhere.example'],
  declinedFetching: true,
};

export const SHARED_CANOPY_PLAN = {
  ...SETTINGS,
  ground: 'flat',
  world: { canopy: { address: PREFERENCES.canopyUrl }, terrain: { address: PREFERENCES.terrainUrl }, area },
};
