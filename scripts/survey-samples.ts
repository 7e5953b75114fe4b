// Writes the synthetic files of the two survey guides: npx tsx scripts/survey-samples.ts
// The levels follow simple laws of their own, so that no model in Understory fits them by construction.
import { writeFileSync } from 'node:fs';
import { zlibSync } from 'fflate';
import proj4 from 'proj4';
import { normal, seededRandom } from '../lib/forest/random';
import { tiffFile } from '../lib/export/tiff';
import { freeSpaceDb } from '../lib/radio/wave';

const GATEWAY = [8.2, 48.2];
const EPSG = 32632;
const utm = proj4('+proj=utm +zone=32 +datum=WGS84');
const [EAST_M, NORTH_M] = utm.forward(GATEWAY).map(Math.round);
const random = seededRandom(868);

const save = (name: string, content: string | Uint8Array) =>
  writeFileSync(new URL(`../docs/samples/synthetic-${name}`, import.meta.url), content);
const csv = (...lines: string[]) => `${lines.join('\n')}\n`;

/** A square GeoTIFF of heights around the gateway, in whole steps of `stepM`. */
function raster(sideM: number, pixelM: number, stepM: number, heightM: (x: number, y: number) => number) {
  const side = sideM / pixelM;
  const centre = (index: number) => (index + 0.5) * pixelM - sideM / 2;
  const steps = Uint16Array.from({ length: side * side }, (_, i) =>
    Math.round(heightM(centre(i % side), -centre(Math.floor(i / side))) / stepM),
  );
  const scale = `<Item name="SCALE" sample="0" role="scale">${stepM}</Item>`;
  const unit = '<Item name="UNITTYPE" sample="0" role="unittype">m</Item>';
  return Buffer.concat(
    tiffFile(
      [
        [256, 'long', [side]],
        [257, 'long', [side]],
        [258, 'short', [16]], // Bits per sample
        [259, 'short', [8]], // Deflate
        [262, 'short', [1]], // Black is zero
        [270, 'text', 'Synthetic'],
        [278, 'long', [side]],
        [33550, 'double', [pixelM, pixelM, 0]],
        [33922, 'double', [0, 0, 0, EAST_M - sideM / 2, NORTH_M + sideM / 2, 0]],
        [34735, 'short', [1, 1, 0, 3, 1024, 0, 1, 1, 1025, 0, 1, 1, 3072, 0, 1, EPSG]],
        [42112, 'text', `<GDALMetadata>${scale}${unit}</GDALMetadata>`],
      ],
      [zlibSync(new Uint8Array(steps.buffer), { level: 9 })],
    ),
  );
}

/** A slope, with a knoll under the gateway and a hill to the north-east. */
function groundM(x: number, y: number): number {
  const hill = (east: number, north: number, widthM: number) =>
    Math.exp(-((x - east) ** 2 + (y - north) ** 2) / widthM ** 2);
  return 600 + 0.02 * y + 8 * hill(0, 0, 90) + 22 * hill(120, 100, 70);
}

/** A wood with a yard around the gateway and a meadow to the south-west. */
const wooded = (x: number, y: number) => Math.hypot(x, y) > 35 && 0.8 * x + 0.6 * y > -0.8 * Math.hypot(x, y);

const trees = Array.from({ length: 46 * 46 }, (_, i) => ({
  x: 12 * ((i % 46) - 23) + 8 * random(),
  y: 12 * (Math.floor(i / 46) - 23) + 8 * random(),
  heightM: 18 + 14 * random(),
})).filter(({ x, y }) => wooded(x, y));

const canopyM = (x: number, y: number) =>
  trees.reduce((topM, tree) => {
    const offM = Math.hypot(x - tree.x, y - tree.y);
    return offM < 6 ? Math.max(topM, tree.heightM - 2 * offM) : topM;
  }, 0);

/** 14 dBm, 2 dBi at each end, 6 m to 1.5 m: free space, 9 dB of clutter, the wood, the hill, and 3 dB of noise. */
function rssi(x: number, y: number): number {
  const distanceM = Math.hypot(x, y);
  const [fromM, toM] = [groundM(0, 0) + 6, groundM(x, y) + 1.5];
  const shares = Array.from({ length: 100 }, (_, i) => (i + 0.5) / 100);
  const woodM = (distanceM * shares.filter((s) => wooded(s * x, s * y)).length) / shares.length;
  const hiddenM = Math.max(0, ...shares.map((s) => groundM(s * x, s * y) - fromM - s * (toM - fromM)));
  const lossDb = freeSpaceDb(distanceM, 868.1) + 9 + 0.12 * woodM + 8 * Math.log(1 + hiddenM);
  return Math.round(18 - lossDb + 3 * normal(random));
}

/** Three loops out from the gateway and back. */
const walk = Array.from({ length: 150 }, (_, i) => {
  const angle = (2 * Math.PI * i) / 150;
  const distanceM = 135 + 110 * Math.sin(3 * angle);
  const [x, y] = [distanceM * Math.cos(angle), distanceM * Math.sin(angle)];
  const [longitude, latitude] = utm.inverse([EAST_M + x, NORTH_M + y]);
  return [latitude.toFixed(6), longitude.toFixed(6), rssi(x, y)].join();
});

/** The thesis's form with A = 30 and B = −35, from −25 dBm at 25 m, with 0.5 dB of noise. */
const run = Array.from({ length: 9 }, (_, i) => {
  const fallDb = i && 30 * Math.log10(25 * i) - 35 + 0.5 * normal(random);
  return [25 * (i + 1), (-25 - fallDb).toFixed(1), 12.5].join();
});

const gateway = {
  format: 'understory',
  version: 1,
  name: 'LoRa gateway (synthetic)',
  radio: { frequencyMHz: 868.1 },
  transmitters: [{ id: 'Gateway', position: GATEWAY }],
};

save('terrain.tif', raster(800, 8, 0.1, groundM));
save('canopy.tif', raster(560, 2, 1, canopyM));
save('walk.csv', csv('latitude,longitude,rssi', ...walk));
save('gateway.json', `${JSON.stringify(gateway, null, 2)}\n`);
save('run.csv', csv('distance_m,received_dbm,tree_at_m', ...run));
