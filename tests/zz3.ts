import { seededRandom } from '@/lib/forest/random';
import { freeSpaceDb } from '@/lib/radio/wave';
import { canopyPlan, hills, patchyForest, withCanopyMap, lossDb, rectangle } from './support/landscapes';
import { onTerrain } from './support/terrain';
const r = seededRandom(9),
  U = (a, b) => a + (b - a) * r(),
  H = () => 2 + 58 * r() ** 2,
  K = () => ['tropical', 'broadleaf', 'brazil-nut'][Math.floor(3 * r())];
const path = (lo = 10) => {
  const d = lo * (2500 / lo) ** r(),
    a = 7 * r(),
    A: any = [U(-500, 500), U(-500, 500), H()];
  return [A, [A[0] + d * Math.cos(a), A[1] + d * Math.sin(a), H()], d];
};
const T = onTerrain(hills(1, 4000), 3100, 30);
for (const s of [{}, { cover: { heightM: 26 } }, withCanopyMap(patchyForest(1), 3100, 20)] as any) {
  const p0 = canopyPlan({ ...T, ...s });
  let n = 0,
    own = 0,
    w = 0,
    wo: any = [0];
  for (let k = 0; k < 30000; k++) {
    const p: any = {
      ...p0,
      radio: { ...p0.radio, frequencyMHz: 100 * 24 ** r() },
      cover: { leaves: true, ...p0.cover, kind: K() },
    };
    const [A, B, d] = path(30);
    const st = (p) => Math.abs(lossDb(p, [A[0], A[1], A[2] + 0.5], B) - lossDb(p, A, B));
    const x = st(p);
    if (x > 3) {
      n++;
      w = Math.max(w, x);
      const b = st({ ...p, cover: undefined, canopyMap: undefined });
      if (b < x - 0.05) {
        own++;
        if (x > wo[0]) wo = [x, b, d, A[2], B[2], p.radio.frequencyMHz];
      }
    }
  }
  console.log(n, w, own, wo);
}
const worst: any = {};
const note = (k, v, i) => {
  if (v > 0.002) {
    worst[k] ??= [0, 0];
    worst[k][1]++;
    if (v > worst[k][0])
      worst[k] = [
        v,
        worst[k][1],
        JSON.stringify(i, (k, v) => (k == 'polygon' ? undefined : typeof v == 'number' ? +v.toFixed(1) : v)),
      ];
  }
};
const L = onTerrain(() => 100, 3100, 50);
for (let k = 0; k < 15000; k++) {
  const g = [{ ground: 'flat' }, { ground: 'none' }, L][k % 3];
  const f = 100 * 24 ** r();
  const stands = Array.from({ length: 1 + (k % 2) }, () => {
    const x = U(-1500, 500),
      y = U(-1500, 500),
      m = U(30, 2500);
    return {
      polygon: rectangle(x, y, x + m, y + m),
      heightM: U(5, 40),
      stemsPerHa: U(20, 1500),
      diameterCm: U(10, 60),
    };
  });
  const cover = { kind: K(), heightM: r() < 0.5 ? 0 : U(5, 40) },
    s = { ...g, radio: { frequencyMHz: f }, cover, stands };
  const [A, B, d] = path(),
    t = U(1.01, 2);
  const D = (c, a = A) => lossDb(canopyPlan({ ...s, ...c }), a, B),
    db = D({});
  const i = { g: k % 3, f, d, A, B, t, cover, stands };
  note(
    d < 100 ? 'mast<100' : 'mast',
    D({}, [A[0], A[1], A[2] * t]) -
      freeSpaceDb(Math.hypot(d, A[2] * t - B[2]), f) -
      db +
      freeSpaceDb(Math.hypot(d, A[2] - B[2]), f),
    i,
  );
  for (const key of ['heightM', 'stemsPerHa'])
    note(key, db - D({ stands: stands.with(0, { ...stands[0], [key]: t * stands[0][key] }) }), i);
  note('cover', db - D({ cover: { ...cover, heightM: t * cover.heightM } }), i);
  const h = 300 * (t - 1);
  note('clear', D({ clearings: [{ polygon: rectangle(A[0] - h, A[1] - h, A[0] + h, A[1] + h) }] }) - db, i);
}
console.log(worst);
