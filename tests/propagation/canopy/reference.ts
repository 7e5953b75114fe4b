// docs/reference/canopy-model.md, slowly and in double precision, for one loss per metre.
import { DeltaBullington } from '@/lib/radio/delta-bullington';

const EARTH_M = 8_930_777;
const clamp = (value) => Math.max(0, Math.min(1, value));

/** From points 10 m apart to points 2 m apart. */
const refined = (values) =>
  Array.from({ length: 5 * values.length - 4 }, (_, i) => {
    const [below, above] = [Math.floor(i / 5), Math.ceil(i / 5)];
    return values[below] + ((i % 5) / 5) * (values[above] - values[below]);
  });

/** The loss over free space, for profiles of the ground and of a canopy raster at points 10 m apart. */
export function slowExcessDb(mhz, gamma, heightsM, terrainM, rasterM) {
  const [stepM, canopyM] = [2, refined(rasterM)];
  const last = canopyM.length - 1;
  const [lambda, d] = [299.792458 / mhz, last * stepM];
  const groundM = refined(terrainM).map((m, i) => m - (i * stepM) ** 2 / (2 * EARTH_M));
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
      forestM += share * (i ? stepM : stepM / 2);
      const depthDb = gamma * forestM * Math.max(1, 100 / d);
      const topM = (treesM + Math.min(0, ground[i] - lineM(i))) * clamp(2 - (2 * i) / last);
      const s = Math.max(0, i * stepM - Math.min(100, forestM - (share * stepM) / 2));
      const overM = Math.max(0, z - topM * clamp(depthDb / 4));
      heightM = Math.min(heightM, Math.hypot(overM, 1.5, lambda / 2, Math.sqrt(0.02 * lambda * s)));
      const climbDb = (topM - z) / (0.316 / (share * gamma) + Math.sqrt(lambda * s) / 10);
      escapeDb = Math.max(escapeDb, Math.min(climbDb, 2 * depthDb));
    });
    const near = Math.min(last, 200 / stepM);
    return { heightM, escapeDb, slope: (0.4 * Math.max(0, lineM(near) - ground[near])) / (near * stepM) };
  });

  const bare = Float64Array.from(terrainM);
  const shares = bare.map((_, i) => i / (bare.length - 1));
  const profile = { distanceM: d, last: bare.length - 1, shares, groundM: bare, surfaceM: bare };
  const groundDb = (one, other) => new DeltaBullington(mhz, 'vertical').lossDb(profile, one, other);
  const skim = ({ heightM, slope }) =>
    (lambda / (4 * Math.PI * heightM)) ** 2 / (slope ** 2 + lambda / (4 * Math.PI * d));
  const topsDb = Math.max(groundDb(a.heightM, b.heightM), 10 * Math.log10(1 + skim(a) * skim(b)));
  const bareDb = groundDb(heightsM[0], heightsM[1]);
  const overDb = Math.max(0, topsDb - bareDb) + a.escapeDb + b.escapeDb;
  return bareDb + (overDb && overDb * (1 - Math.exp(-throughDb / overDb)));
}
