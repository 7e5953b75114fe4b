// What the files in tests/fixtures/format-1 hold: a synthetic plan in which every key is used.
import { eachTree } from '@/lib/forest/tree-set';
import type { Plan } from '@/lib/plan/plan';

export const ring = (west: number, south: number, east: number, north: number) => [
  [west, south],
  [east, south],
  [east, north],
  [west, north],
  [west, south],
];

const cut = (degreesPerDb: number) =>
  Array.from({ length: 360 }, (_, i) => 0 - Math.min(i, 360 - i) / degreesPerDb);

/** Enough to be packed. */
const PLANTED = Array.from({ length: 10_100 }, (_, i) => ({
  position: [(-5_990_300 + 2 * (i % 101)) / 1e5, (-310_100 + 2 * Math.floor(i / 101)) / 1e5],
  diameterCm: 10 + (i % 3),
  heightM: 14,
  ...(i % 5000 === 7 && { species: 'Hevea brasiliensis' }),
}));

const ORIGIN = [-59.9, -3.1];

export const PLAN = {
  format: 'understory',
  version: 1,
  name: 'Synthetic plan, “São João”',
  radio: { frequencyMHz: 245, polarization: 'horizontal' },
  transmitters: [
    {
      id: 'Base',
      position: ORIGIN,
      powerDbm: 27,
      heightM: 9,
      gainDbi: 2.15,
      cableLossDb: 1.5,
      antenna: { type: 'dipole', bearingDeg: 10, tiltDeg: 2 },
    },
    {
      id: 'Relay',
      position: [-59.8992, -3.0996],
      powerDbm: 14,
      heightM: 12,
      gainDbi: 9,
      cableLossDb: 0.5,
      fedBy: 'Base',
      antenna: {
        type: 'beam',
        bearingDeg: 70,
        tiltDeg: 4,
        beamwidthDeg: 50,
        verticalBeamwidthDeg: 35,
        frontToBackDb: 16,
      },
    },
    {
      id: 'Yagi',
      position: [-59.8997, -3.1007],
      powerDbm: 20,
      heightM: 5,
      gainDbi: 7,
      cableLossDb: 2,
      antenna: {
        type: 'pattern',
        bearingDeg: 150,
        tiltDeg: -3,
        pattern: { name: 'Synthetic yagi', horizontalDb: cut(8), verticalDb: cut(4) },
      },
    },
    {
      id: 'Spare',
      position: [-59.9005, -3.0995],
      powerDbm: 40,
      heightM: 7,
      gainDbi: 1,
      cableLossDb: 3,
      hidden: true,
      antenna: { type: 'omni', bearingDeg: 0, tiltDeg: 0 },
    },
  ],
  receiver: { heightM: 1.5, gainDbi: -2, cableLossDb: 0.25, sensitivityDbm: -112 },
  receivers: [
    { id: 'Camp', position: [-59.8988, -3.0994], heightM: 3 },
    { id: 'Trap', position: [-59.9012, -3.1001] },
  ],
  fadeMarginDb: 14,
  areas: [{ name: 'Plot', polygon: [ring(-59.9008, -3.1008, -59.8992, -3.0992)] }],
  mastAreas: [{ name: 'Ridge', polygon: [ring(-59.8995, -3.0999, -59.899, -3.0993)] }],
  model: {
    id: 'soares',
    preset: 'brazil-nut-245-h',
    ownPreset: 'Dry season',
    coefficients: { a: 27, b: -33, k: 0.6 },
    rayWidthM: 0.75,
    asPrinted: false,
  },
  presets: [
    {
      name: 'Dry season',
      frequencyMHz: 240,
      polarization: 'horizontal',
      a: 25,
      b: -30,
      k: 0.7,
      measuredToM: 180,
    },
  ],
  calibration: {
    name: 'Synthetic walk',
    model: 'soares',
    frequencyMHz: 245,
    offsetDb: 2.5,
    treeScale: 0.8,
    dbPerDecade: 3,
    dbPerM: 0.01,
    fromM: 20,
    toM: 120,
    spreadDb: 4.5,
    points: 3,
    relative: true,
  },
  spreadDb: 6,
  ground: 'terrain',
  terrain: {
    name: 'Synthetic ridge',
    credit: '© Nobody: synthetic heights',
    elevation: {
      lattice: { origin: ORIGIN, cellM: 40, firstColumn: -8, firstRow: -7, columns: 16, rows: 15 },
      // A ridge from south to north that rises northwards, with a gap in the north-east corner.
      valuesM: Float32Array.from({ length: 240 }, (_, i) =>
        i === 239 ? NaN : 90 - 2.5 * Math.abs((i % 16) - 9) + Math.floor(i / 16) / 4,
      ),
    },
  },
  canopyHeightM: 28,
  grid: { radiusM: 120, cellM: 8 },
  thresholdsDbm: [-50, -75],
  stands: [
    {
      name: 'Old growth',
      polygon: [ring(-59.9009, -3.0998, -59.8996, -3.0988), ring(-59.9008, -3.099, -59.9006, -3.0989)],
      stemsPerHa: 300,
      diameterCm: 42,
      diameterSpreadCm: 12,
      heightM: 31,
      seed: 77,
    },
    {
      name: 'Rows',
      polygon: [ring(-59.9009, -3.1012, -59.8998, -3.1003)],
      stemsPerHa: 400,
      diameterCm: 22,
      diameterSpreadCm: 3,
      heightM: 18,
      seed: 5,
      rows: { spacingM: 7, bearingDeg: 30 },
    },
  ],
  clearings: [{ name: 'Gap', polygon: [ring(-59.9004, -3.0997, -59.9001, -3.0995)] }],
  tracks: [
    {
      name: 'Trail',
      line: [
        [-59.9009, -3.1005],
        [-59.9003, -3.1005],
        [-59.9001, -3.1012],
      ],
      widthM: 6,
    },
  ],
  layers: [
    { name: 'Plantation', hidden: false, trees: PLANTED },
    {
      name: 'Tree tops',
      hidden: true,
      trees: [{ position: [-59.8997, -3.1], diameterCm: 90, heightM: 35 }],
      canopy: {
        lattice: { origin: [-59.8997, -3.1], cellM: 2, firstColumn: -1, firstRow: -1, columns: 3, rows: 2 },
        valuesM: Float32Array.of(30, 35, 31.5, NaN, 33, 0),
      },
    },
  ],
  survey: {
    name: 'Synthetic walk',
    unit: 'snr',
    transmitter: 'Base',
    treeAtM: 22,
    readings: [
      { position: [-59.8998, -3.1001], levelDb: 11.5, count: 4 },
      { position: [-59.9, -3.0993], levelDb: 2 },
      { distanceM: 120, levelDb: -6.25, count: 2 },
    ],
  },
  trees: [
    { position: [-59.8998, -3.1], diameterCm: 120, heightM: 45, species: 'Bertholletia excelsa' },
    { position: [-59.89901234567891, -3.09951234567891], diameterCm: 35.5, heightM: 22 },
  ],
};

/** A plan with its trees as lists, to compare with `PLAN`. */
export const withTreesListed = (plan: Plan) => ({
  ...plan,
  trees: [...eachTree(plan.trees)],
  layers: plan.layers.map((layer) => ({ ...layer, trees: [...eachTree(layer.trees)] })),
});
