import type { SoaresPresetId } from '../../radio/soares';

/** A row of one of the thesis's tables, with the statistics printed under it. */
export interface PublishedRow {
  valuesDb: number[];
  rmseDb: number;
  deviationDb: number;
  meanDb: number;
}

export interface PublishedRun {
  preset: SoaresPresetId;
  figure: string;
  distancesM: number[];
  receivedDbm: number[];
  exponent: number;
  /** The straight line of table 4.4. */
  line?: PublishedRow;
  /** The model's loss. */
  loss?: PublishedRow & { table: string };
}

const distancesM = [25, 50, 75, 100, 125, 150, 175, 200, 225];

/** From Soares 2014. Rows carry the digits of its listing, which its tables cut to two decimals. */
export const PUBLISHED_RUNS: PublishedRun[] = [
  {
    preset: 'rubber-300',
    figure: '3.9',
    distancesM: [10.5, 12, 15, 18, 21],
    receivedDbm: [-43, -42.54, -72.83, -73.9, -75.5],
    exponent: 4.01,
  },
  {
    preset: 'brazil-nut-170-h',
    figure: '4.9',
    distancesM,
    exponent: 2.4,
    receivedDbm: [-11.74, -17, -20.79, -21.02, -22.34, -31.36, -32.31, -33.32, -40.63],
    line: {
      valuesDb: [-12.2327, -15.5639, -18.8951, -22.2263, -25.5575, -28.8887, -32.2198, -35.551, -38.8822],
      rmseDb: 1.88,
      deviationDb: 9.12,
      meanDb: -25.55,
    },
    loss: {
      table: '4.5',
      valuesDb: [44.6535, 56.1258, 61.4601, 64.9737, 67.5981, 69.6936, 71.4381, 72.9324, 74.2394],
      rmseDb: 3.85,
      deviationDb: 9.5,
      meanDb: 64.79,
    },
  },
  {
    preset: 'brazil-nut-170-v',
    figure: '4.10',
    distancesM,
    exponent: 3.65,
    receivedDbm: [-27.06, -31.32, -36.17, -40.61, -41.27, -48.07, -57.72, -59.74, -64.36],
    line: {
      valuesDb: [-26.3961, -31.1022, -35.8083, -40.5144, -45.2204, -49.9265, -54.6326, -59.3387, -64.0447],
      rmseDb: 1.8,
      deviationDb: 12.88,
      meanDb: -45.22,
    },
    loss: {
      table: '4.6',
      valuesDb: [53.1821, 70.6376, 78.7539, 84.1, 88.0931, 91.2815, 93.9357, 96.2094, 98.1981],
      rmseDb: 5.95,
      deviationDb: 14.46,
      meanDb: 83.82,
    },
  },
  {
    preset: 'brazil-nut-245-h',
    figure: '4.11',
    distancesM,
    exponent: 1.61,
    receivedDbm: [-23.98, -24.51, -25.95, -26.09, -27.27, -29.46, -31.69, -38.7, -40.17],
    line: {
      valuesDb: [-22.2616, -24.1834, -26.1052, -28.0269, -29.9487, -31.8705, -33.7923, -35.714, -37.6358],
      rmseDb: 2.09,
      deviationDb: 5.26,
      meanDb: -29.94,
    },
    loss: {
      table: '4.7',
      valuesDb: [53.5057, 61.2009, 64.7789, 67.1357, 68.896, 70.3016, 71.4717, 72.474, 73.3507],
      rmseDb: 4.36,
      deviationDb: 6.37,
      meanDb: 67.01,
    },
  },
  {
    preset: 'brazil-nut-245-v',
    figure: '4.12',
    distancesM,
    exponent: 3.2,
    receivedDbm: [-21.51, -21.56, -24.63, -26.52, -31.63, -35.72, -42.34, -47.67, -49.17],
    line: {
      valuesDb: [-18.8492, -22.565, -26.2808, -29.9965, -33.7123, -37.4281, -41.1439, -44.8597, -48.5754],
      rmseDb: 2.1,
      deviationDb: 10.17,
      meanDb: -33.71,
    },
    loss: {
      table: '4.8',
      valuesDb: [44.8662, 60.1755, 67.2939, 71.9827, 75.4848, 78.2811, 80.6091, 82.6032, 84.3474],
      rmseDb: 6.39,
      deviationDb: 12.68,
      meanDb: 71.73,
    },
  },
];
