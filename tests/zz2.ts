import { CoverageEngine } from '@/lib/coverage/engine';
import { canopyPlan, hills, patchyForest, withCanopyMap } from './support/landscapes';
import { SITE } from './support/plans';
import { onTerrain } from './support/terrain';
const cover = { kind: 'broadleaf', heightM: 26 };
const T = onTerrain(hills(1), 12000, 30),
  C = withCanopyMap(patchyForest(1), 12000, 20);
const l = new Float32Array(1e6);
const fl = () => {
  const t = performance.now();
  for (let i = 0; i < 1e6; i++) l[i] = 17 + 10 * Math.log10(i + 1);
  return performance.now() - t;
};
for (const s of [
  { ...T, cover },
  { ...T, ...C },
])
  for (const f of [868, 150]) {
    let b = 1e9,
      F = 1e9;
    for (let k = 0; k < 5; k++) {
      const plan = canopyPlan({
        ...s,
        radio: { frequencyMHz: f },
        transmitters: [{ position: SITE, heightM: f > 200 ? 30 : 10 }],
        receiver: { heightM: 1.5 },
        grid: { radiusM: 11000, cellM: 19.5 },
      });
      const t = performance.now();
      await new CoverageEngine().compute(plan, { treesCrossed: false });
      b = Math.min(b, performance.now() - t);
      F = Math.min(F, fl());
    }
    console.log(f, b.toFixed(0), (b / F).toFixed(1));
  }
