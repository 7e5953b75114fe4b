// A synthetic valley with a mesh in it. It is made here, so that it needs no download.
import { seededRandom } from '../../forest/random';
import { roundPosition } from '../../geo/clip';
import { Frame, type Point, type Position } from '../../geo/frame';
import { cellCentre, latticeAround } from '../../geo/lattice';
import type { GroundRaster } from '../../geo/raster';
import { msg, render, type Language } from '../../text/message';
import { round } from '../../text/numbers';
import { randomId } from '../../threads/bulk';
import { applyRadioPreset, withSensitivity } from '../edits/radios';
import { parseProject } from '../file/parse';
import type { Plan } from '../plan';

export const NETWORK_EXAMPLE = msg('A network in wooded hills (synthetic)');

/** In unbroken forest, where no basemap has roads or towns that would contradict it. */
const ORIGIN: Position = [-57.5, 1];
const [HALF_WIDTH_M, HALF_HEIGHT_M] = [9000, 7400];
/** A quick mode, whose short reach lets the hills show in the signal. */
const SHORT_FAST_DBM = -121;
const KNOTS = 64;

/** Smooth noise from 0 to 1, whose bumps are about one unit wide. */
function createNoise(seed: number): (x: number, y: number) => number {
  const knots = Float32Array.from({ length: KNOTS * KNOTS }, seededRandom(seed));
  const knot = (column: number, row: number) => knots[(row & (KNOTS - 1)) * KNOTS + (column & (KNOTS - 1))];
  const ease = (share: number) => share * share * (3 - 2 * share);
  const along = (column: number, row: number, right: number) =>
    knot(column, row) * (1 - right) + knot(column + 1, row) * right;
  return (x, y) => {
    const column = Math.floor(x);
    const row = Math.floor(y);
    const right = ease(x - column);
    const up = ease(y - row);
    return along(column, row, right) * (1 - up) + along(column, row + 1, right) * up;
  };
}

const valleyAt = (x: number): number => 900 * Math.sin(x / 2100) + 260 * Math.sin(x / 730 + 1) - 0.12 * x;

function createLand() {
  const noise = createNoise(29);
  /** Each finer wave is turned, so that none follows the grid. */
  function rough(x: number, y: number, waves: number): number {
    let [sum, share] = [0, 0.5];
    for (let wave = 0; wave < waves; wave++, share /= 2.2) {
      sum += share * noise(x, y);
      const turned = 1.6 * x + 1.2 * y + 7;
      y = 1.6 * y - 1.2 * x + 3;
      x = turned;
    }
    return sum;
  }
  const offValley = (x: number, y: number, widthM: number) =>
    1 - Math.exp(-(((y - valleyAt(x)) / widthM) ** 2));
  return {
    groundM: (x: number, y: number) =>
      240 + (60 + 560 * offValley(x, y, 1500)) * rough(x / 2300, y / 2300, 5),
    canopyM(x: number, y: number): number {
      const wooded = rough(x / 650 + 20, y / 650, 3) + 0.3 * offValley(x, y, 600) - 0.5;
      return wooded < 0 ? 0 : Math.min(1, 0.5 + 12 * wooded) * (17 + 15 * noise(x / 110, y / 110));
    },
  };
}

function sample(heightM: (x: number, y: number) => number, cellM: number): GroundRaster {
  const lattice = latticeAround([-HALF_WIDTH_M, -HALF_HEIGHT_M, HALF_WIDTH_M, HALF_HEIGHT_M], ORIGIN, cellM);
  const valuesM = new Float32Array(lattice.columns * lattice.rows).map((_, cell) =>
    round(heightM(...cellCentre(lattice, cell)), 1),
  );
  return { bulkId: randomId(), lattice, valuesM };
}

/** Each with its place in metres and its mast's height. */
const STATIONS = [
  [msg('Village'), -300, -250, 12],
  [msg('School'), -2500, -750, 24],
  [msg('Bridge'), 1900, 350, 15],
  [msg('Lookout'), -900, 1900, 34],
  [msg('North ridge'), 1500, 2500, 24],
  [msg('South ridge'), 700, -2100, 32],
  [msg('Sawmill'), -4300, -350, 8],
  [msg('Spring'), -3300, -2600, 6],
  [msg('Ranger post'), 3900, 500, 22],
  [msg('Far camp'), 4300, -2700, 3],
] as const;

/** Ten mesh nodes, sixty sensors, a road and two scenarios, in `language`. */
export function networkExample(language?: Language): Plan {
  const { groundM, canopyM } = createLand();
  const frame = new Frame(ORIGIN);
  const at = (...point: Point) => roundPosition(frame.toPosition(...point));
  const random = seededRandom(7);
  const name = render(msg('Synthetic'), language);
  const plan = applyRadioPreset(
    parseProject({
      format: 'understory',
      version: 1,
      name: render(NETWORK_EXAMPLE, language),
      radio: { frequencyMHz: 915 },
      transmitters: STATIONS.map(([id, x, y]) => ({ id: render(id, language), position: at(x, y) })),
      receivers: Array.from({ length: 60 }, (_, i) => ({
        id: render(msg('Sensor {number}', { number: i + 1 }), language),
        position: at(9600 * (random() - 0.5), 6400 * (random() - 0.5)),
      })),
      routes: [
        {
          name: render(msg('Valley road'), language),
          line: Array.from({ length: 61 }, (_, i) => 200 * i - 6000).map((x) => at(x, valleyAt(x) - 60)),
        },
      ],
      ground: 'terrain',
      terrain: { name, elevation: sample(groundM, 40) },
      cover: { kind: 'broadleaf', leaves: true },
      canopyMap: { name, heights: sample(canopyM, 30) },
      grid: { radiusM: 4400, cellM: 30 },
    }),
    'meshtastic-915',
  );
  const quick = withSensitivity(plan, SHORT_FAST_DBM);
  return parseProject({
    ...quick,
    transmitters: quick.transmitters.map((each, i) => ({ ...each, heightM: STATIONS[i][3] })),
    scenarios: [
      { name: render(msg('Leaves off'), language), leaves: false },
      { name: render(msg('Ten years on'), language), years: 10 },
    ],
  });
}
