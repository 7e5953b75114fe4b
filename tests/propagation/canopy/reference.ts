// docs/reference/canopy-model.md and ground.md, slowly and in double precision, for one loss per metre. The polarization
// is horizontal, which has no surface wave.
import { DeltaBullington } from '@/lib/radio/delta-bullington';

const EARTH_M = 8_930_777;
const STEP_M = 2;
const clamp = (value) => Math.max(0, Math.min(1, value));
const sum = (values) => values.reduce((total, value) => total + value, 0);

/** From points 10 m apart to points 2 m apart. */
const refined = (values) =>
  Array.from({ length: 5 * values.length - 4 }, (_, i) => {
    const [below, above] = [Math.floor(i / 5), Math.ceil(i / 5)];
    return values[below] + ((i % 5) / 5) * (values[above] - values[below]);
  });

/** The middle row of a raster of three rows of 10 m cells, with open ground around it, once its gaps have closed. */
function closed(rasterM, lambda) {
  const nearM = 2 + 2.2 * lambda;
  const [halfM, awayM] = [1.5 * nearM, 2.5 * nearM];
  const within = (middleM, fromM, toM) =>
    Math.max(0, Math.min(toM, middleM + halfM) - Math.max(fromM, middleM - halfM)) / (2 * halfM);
  return rasterM.map((ownM, cell) => {
    const squaresM = Array.from({ length: 8 }, (_, k) => {
      const [x, y] = [10 * cell + awayM * Math.cos((k * Math.PI) / 4), awayM * Math.sin((k * Math.PI) / 4)];
      return (
        (within(y, -15, 15) * sum(rasterM.map((m, i) => Math.sqrt(m) * within(x, 10 * i - 5, 10 * i + 5)))) **
        2
      );
    });
    return Math.max(ownM, ...squaresM);
  });
}

const curved = (terrainM) => terrainM.map((m, i) => m - (i * STEP_M) ** 2 / (2 * EARTH_M));

function p1812Db(mhz, terrainM, heightsM) {
  const [groundM, last] = [Float64Array.from(terrainM), terrainM.length - 1];
  const shares = groundM.map((_, i) => i / last);
  const profile = { distanceM: last * STEP_M, last, shares, groundM, surfaceM: groundM };
  return new DeltaBullington(mhz, 'horizontal').lossDb(profile, heightsM[0], heightsM[1]);
}

/** The antennas' heights over P.1812's smooth surface. */
function overSmoothM(terrainM, heightsM) {
  const n = terrainM.length - 1;
  const steps = terrainM.slice(1).map((m, i) => [terrainM[i], m, i / n, (i + 1) / n]);
  const v1 = sum(steps.map(([a, b]) => (a + b) / n));
  const v2 = sum(steps.map(([a, b, u, v]) => (b * (2 * v + u) + a * (v + 2 * u)) / n));
  const [fromM, toM] = [terrainM[0] + heightsM[0], terrainM[n] + heightsM[1]];
  const over = terrainM.map((m, i) => [m - fromM - ((toM - fromM) * i) / n, i / n]).slice(1, -1);
  const highestM = Math.max(0, ...over.map(([m]) => m));
  const slopes = [over.map(([m, u]) => m / u), over.map(([m, u]) => m / (1 - u))].map((all) =>
    Math.max(...all),
  );
  const [first, second] = slopes.map((slope) => highestM && (highestM * slope) / sum(slopes));
  return [fromM - Math.min(terrainM[0], 2 * v1 - v2 - first), toM - Math.min(terrainM[n], v2 - v1 - second)];
}

/** The bends of a string pulled taut over points, as their distances and angles. */
function bendsOver(points) {
  const slope = (a, b) => (b[1] - a[1]) / (b[0] - a[0]);
  const string = [];
  for (const point of points) {
    while (string.length > 1 && slope(string.at(-2), string.at(-1)) <= slope(string.at(-1), point))
      string.pop();
    string.push(point);
  }
  return string
    .slice(1, -1)
    .map((corner, i) => [corner[0], slope(string[i], corner) - slope(corner, string[i + 2])]);
}

/** P.1812, the ground beside the antennas, and round hills. */
function slowGroundDb(mhz, terrainM, heightsM) {
  const [groundM, last] = [curved(terrainM), terrainM.length - 1];
  const [lambda, d, beside] = [299.792458 / mhz, last * STEP_M, Math.min(400 / STEP_M, last >> 1)];
  const inner = (values) => values.map((m, i) => [i * STEP_M, m]).slice(beside, last - beside + 1);

  const besideDb = sum(
    [groundM, groundM.toReversed()].map((ground, end) => {
      const risesM = ground.map((m) => m - ground[0]);
      const slope =
        (2 * (sum(risesM.slice(0, beside + 1)) - risesM[beside] / 2)) / (beside * beside * STEP_M);
      const horizon = inner(risesM).slice(0, beside < 400 / STEP_M ? 1 : undefined);
      const departing = Math.max((risesM[last] + heightsM[1 - end]) / d, ...horizon.map(([x, m]) => m / x));
      const psi2 = Math.max(0, departing - slope) ** 2 + lambda / (4 * Math.PI * d);
      return 10 * Math.log10(1 + (lambda / (4 * Math.PI * heightsM[end])) ** 2 / psi2);
    }),
  );
  const smoothDb = p1812Db(mhz, Array(last + 1).fill(0), overSmoothM(terrainM, heightsM));
  const [fromM, toM] = [groundM[0] + heightsM[0], groundM[last] + heightsM[1]];
  const over = groundM.map((m, i) => [m - fromM - ((toM - fromM) * i) / last, i * STEP_M]).slice(1, -1);
  const steepest = (away) => Math.max(0, ...over.map(([m, x]) => m / away(x)));
  const nu2 = ((2 * d) / lambda) * steepest((x) => x) * steepest((x) => d - x);
  const edgeDb = Math.max(
    besideDb + Math.min(16.02, 10 * Math.log10(1 + 2 * Math.PI ** 2 * nu2)),
    p1812Db(mhz, terrainM, heightsM) + 0.4 * Math.max(0, besideDb - smoothDb),
  );

  const bends =
    beside < 400 / STEP_M ? [] : bendsOver([[0, groundM[0]], ...inner(groundM), [d, groundM[last]]]);
  if (bends.length < 2) return edgeDb;
  const total = sum(bends.map(([, angle]) => angle));
  const middleM = sum(bends.map(([x, angle]) => x * angle)) / total;
  const variance = sum(bends.map(([x, angle]) => (x - middleM) ** 2 * angle)) / total;
  const s = Math.sqrt(Math.max(0, variance - STEP_M ** 2 / 6));
  const ray = groundM.map((m, i) => [i * STEP_M, m + (i ? (i < last ? 0 : heightsM[1]) : heightsM[0])]);
  const ofHills = Math.max(0, total - (bends.at(-1)[0] - bends[0][0]) / EARTH_M);
  const bend = Math.min(ofHills, sum(bendsOver(ray).map(([, angle]) => angle)));
  const roundDb = 6.5 * Math.cbrt((bend ** 2 * s ** 3) / (s ** 2 + 30 ** 2) / lambda);
  return edgeDb + roundDb / Math.hypot(1, roundDb / 45);
}

/** The loss over free space, for profiles of the ground and of a canopy raster at points 10 m apart. */
export function slowExcessDb(mhz, gamma, heightsM, coarseM, rasterM) {
  const [canopyM, terrainM] = [refined(closed(rasterM, 299.792458 / mhz)), refined(coarseM)];
  const last = canopyM.length - 1;
  const [lambda, d] = [299.792458 / mhz, last * STEP_M];
  const groundM = curved(terrainM);
  const [fromM, toM] = [groundM[0] + heightsM[0], groundM[last] + heightsM[1]];
  const woodedShare = (treesM) => clamp((treesM - 1) / 2);

  let throughDb = 0;
  canopyM.forEach((treesM, i) => {
    const u = i / last;
    const underM = groundM[i] + treesM - Math.max(groundM[i], fromM + u * (toM - fromM));
    const inside = woodedShare(treesM) * clamp(0.5 + underM / Math.sqrt(lambda * d * u * (1 - u) + 36));
    throughDb += (gamma * inside * (i % last ? 1 : 0.5) * Math.hypot(d, toM - fromM)) / last;
  });

  const [a, b] = heightsM.map((z, end) => {
    const [ground, canopy] = [groundM, canopyM].map((values) => (end ? values.toReversed() : values));
    const lineM = (i) => ground[0] + ((ground[last] - ground[0]) * i) / last;
    let [heightM, escapeDb, forestM] = [z, 0, 0];
    canopy.forEach((treesM, i) => {
      const share = woodedShare(treesM);
      if (!share) return;
      forestM += share * (i ? STEP_M : STEP_M / 2);
      const depthDb = gamma * forestM * Math.max(1, 100 / d);
      const topM = (treesM + Math.min(0, ground[i] - lineM(i))) * clamp(2 - (2 * i) / last);
      const s = Math.max(0, i * STEP_M - Math.min(100, forestM - (share * STEP_M) / 2));
      const overM = Math.max(0, z - topM * clamp(depthDb / 4));
      heightM = Math.min(heightM, Math.hypot(overM, 1.5, lambda / 2, Math.sqrt(0.02 * lambda * s)));
      const packing = Math.max(1, Math.min(3, 18 / treesM));
      const climbDb = (topM - z) / (0.316 / (share * gamma * packing) + Math.sqrt(lambda * s) / 10);
      escapeDb = Math.max(escapeDb, Math.min(climbDb, 2 * depthDb));
    });
    return { heightM, escapeDb };
  });

  const bareDb = slowGroundDb(mhz, terrainM, heightsM);
  const topsDb = slowGroundDb(mhz, terrainM, [a.heightM, b.heightM]);
  const overDb = Math.max(0, topsDb - bareDb) + a.escapeDb + b.escapeDb;
  return bareDb + (overDb && overDb * (1 - Math.exp(-throughDb / overDb)));
}
