// lib/radio's losses over the ground, for four paths at a time.
import { blend, decay, read4, timesPlus } from '../lanes';
import { Horizons } from './horizon';
import { Link } from './link';
import {
  add,
  all,
  asShare,
  choose,
  countFrom,
  decibels,
  div,
  least,
  ln,
  most,
  mul,
  positive,
  root,
  square,
  sub,
} from './maths';
import { EARTH_M } from './profile';

/** Of what the ground beside the antennas costs beyond what P.1812 has counted, so much is added to it. */
const LOW_SHARE: f32 = 0.4;
/** A rise that costs more than this ratio as a screen, which is 16 dB, is a hill and is priced as one. */
const MAX_SCREEN: f32 = 40;

function bulgeOf(distanceM: v128): v128 {
  return mul(square(distanceM), all(0.5 / EARTH_M));
}

/** The distance as a share of the radio horizon's, squared. */
function horizonShare2(distanceM: v128, lowM: v128, highM: v128): v128 {
  return div(bulgeOf(distanceM), square(add(root(lowM), root(highM))));
}

/** Where a smooth Earth reflects, as a share of the path from the lower antenna, by Newton's method. */
function reflectionShare(bulgeM: v128, lowM: v128, highM: v128, horizon2: v128): v128 {
  const onPlane = div(lowM, add(lowM, highM));
  const grazing = div(root(lowM), add(root(lowM), root(highM)));
  const near = least(horizon2, all(1));
  let u = timesPlus(sub(grazing, onPlane), square(square(near)), onPlane);
  for (let turn = 0; turn < 3; turn++) {
    const v = sub(all(1), u);
    const balance = add(sub(mul(lowM, v), mul(highM, u)), mul(mul(bulgeM, mul(u, v)), sub(v, u)));
    const gradient = add(add(lowM, highM), mul(bulgeM, timesPlus(mul(u, v), all(6), all(-1))));
    u = least(most(add(u, div(balance, gradient)), onPlane), grazing);
  }
  return u;
}

/** How far the ray clears a smooth Earth at a share u of the path, over √(u (1 − u)). */
function clearanceAt(u: v128, bulgeM: v128, lowM: v128, highM: v128): v128 {
  const v = sub(all(1), u);
  return div(timesPlus(sub(lowM, mul(bulgeM, u)), v, mul(highM, u)), root(mul(u, v)));
}

function heightGainDb(b: v128): v128 {
  const high = f32x4.gt(b, all(2));
  const above = positive(sub(b, all(1.1)));
  const db = decibels(choose(high, above, timesPlus(mul(square(b), b), all(0.1), b)));
  return choose(high, timesPlus(root(above), all(17.6), timesPlus(db, all(-0.5), all(-8))), add(db, db));
}

/** P.1812's first term over one kind of surface, for an Earth whose radius in km has the cube root 1 / `perRoot`. */
function firstTermDb(
  link: Link,
  admittance: f32,
  perRoot: v128,
  distanceM: v128,
  lowM: v128,
  highM: v128,
): v128 {
  const k2 = square(mul(perRoot, all(admittance)));
  const beta = div(
    timesPlus(k2, timesPlus(k2, all(0.67), all(1.6)), all(1)),
    timesPlus(k2, timesPlus(k2, all(1.53), all(4.5)), all(1)),
  );
  const scale = mul(beta, all(link.rootGHz));
  const x = mul(mul(scale, square(perRoot)), mul(distanceM, all(0.02188)));
  const lnX = ln(x);
  const distanceDb = choose(
    f32x4.ge(x, all(1.6)),
    timesPlus(lnX, all(10 / Mathf.LN10), timesPlus(x, all(-17.6), all(11))),
    timesPlus(lnX, all(-20 / Mathf.LN10), mul(decay(mul(lnX, all(-1.425))), all(-5.6488))),
  );
  const perM = mul(mul(square(scale), perRoot), all(0.9575));
  const minDb = add(decibels(k2), all(2));
  const gainsDb = add(
    most(heightGainDb(mul(perM, lowM)), minDb),
    most(heightGainDb(mul(perM, highM)), minDb),
  );
  return f32x4.neg(add(distanceDb, gainsDb));
}

/** `SphericalEarth.lossDb`, given the clearance at the point of reflection. */
function sphereDb(
  link: Link,
  distanceM: v128,
  lowM: v128,
  highM: v128,
  horizon2: v128,
  clearM: v128,
  seaShare: v128,
): v128 {
  const neededM = root(mul(distanceM, all(0.30471 * link.wavelengthM)));
  const within = f32x4.lt(horizon2, all(1));
  const blocked = choose(within, positive(sub(all(1), div(clearM, neededM))), all(1));
  if (!v128.any_true(f32x4.gt(blocked, all(0)))) return all(0);
  // Within the horizon, the radius is that of an Earth which the ray grazes.
  const perRoot = decay(mul(ln(mul(least(horizon2, all(1)), all(EARTH_M / 1000))), all(1.0 / 3)));
  let db = firstTermDb(link, link.landAdmittance, perRoot, distanceM, lowM, highM);
  if (v128.any_true(seaShare))
    db = blend(db, firstTermDb(link, link.seaAdmittance, perRoot, distanceM, lowM, highM), seaShare);
  return mul(blocked, positive(db));
}

/** Bullington's loss. */
function edgeDb(link: Link, distanceM: v128, edgeM: v128): v128 {
  const nu = timesPlus(edgeM, root(div(all(2 / link.wavelengthM), distanceM)), all(-0.1));
  const counts = f32x4.gt(nu, all(-0.8799));
  if (!v128.any_true(counts)) return all(0);
  const db = decibels(add(root(add(square(nu), all(1))), nu));
  const knifeDb = v128.and(counts, timesPlus(db, all(2), all(6.9)));
  const share = sub(all(1), decay(mul(knifeDb, all(1.0 / 6))));
  return timesPlus(share, timesPlus(distanceM, all(2e-5), all(10)), knifeDb);
}

/** What a thin screen on a plane costs beyond the reflections on both its sides: 1 + 2π²ν². */
function screenDb(link: Link, distanceM: v128, edgeM: v128): v128 {
  const perM = all((4 * Mathf.PI * Mathf.PI) / link.wavelengthM);
  const ratio = timesPlus(div(square(positive(edgeM)), distanceM), perM, all(1));
  return decibels(least(ratio, all(MAX_SCREEN)));
}

/**
 * `DeltaBullington.lossDb` for the receivers at a point and the next three, joined with `besideDb`, which is what the
 * ground beside the antennas costs. `waveM` is the height of the surface wave, if there is one.
 */
export function terrainDb(
  link: Link,
  distanceM: v128,
  horizons: Horizons,
  point: i32,
  seaShare: v128,
  besideDb: v128,
  waveM: f32,
): v128 {
  const edgeM = read4(horizons.edgeM, point);
  const actualDb = edgeDb(link, distanceM, edgeM);
  const lowM = least(read4(horizons.overStartM, point), read4(horizons.overEndM, point));
  const highM = most(read4(horizons.overStartM, point), read4(horizons.overEndM, point));
  const bulgeM = bulgeOf(distanceM);
  const horizon2 = horizonShare2(distanceM, lowM, highM);
  const u = reflectionShare(bulgeM, lowM, highM, horizon2);
  const clearM = clearanceAt(u, bulgeM, lowM, highM);
  const smoothDb = sphereDb(link, distanceM, lowM, highM, horizon2, clearM, seaShare);
  const inWave = asShare(sub(div(all(2 * waveM), lowM), all(1)));
  let smoothEdgeDb = all(0);
  if (v128.any_true(f32x4.gt(add(smoothDb, inWave), all(0)))) {
    const fromLow = sub(square(sub(root(bulgeM), root(lowM))), highM);
    const fromHigh = sub(square(sub(root(bulgeM), root(highM))), lowM);
    // A profile has no edge nearer than its first point.
    const first = div(all(1), countFrom(point));
    const underM = v128.any_true(f32x4.lt(u, first))
      ? clearanceAt(most(u, first), bulgeM, lowM, highM)
      : clearM;
    const smoothM = choose(
      f32x4.gt(horizon2, all(1)),
      root(positive(mul(fromLow, fromHigh))),
      f32x4.neg(underM),
    );
    smoothEdgeDb = edgeDb(link, distanceM, smoothM);
  }
  // Bullington takes even level ground for an edge, which it is not to an antenna inside the surface wave.
  const sparedDb = mul(inWave, positive(sub(smoothEdgeDb, most(smoothDb, besideDb))));
  const itsOwnDb = sub(add(actualDb, positive(sub(smoothDb, smoothEdgeDb))), sparedDb);
  const uncountedDb = positive(sub(besideDb, most(smoothDb, smoothEdgeDb)));
  const leastDb = add(besideDb, screenDb(link, distanceM, edgeM));
  return most(timesPlus(uncountedDb, all(LOW_SHARE), itsOwnDb), leastDb);
}

/** `FlatGround.lossDb`, with the Earth's curve. Over the plane, no antenna counts as lower than `leastM`. */
export function flatDb(link: Link, distanceM: v128, startM: v128, endM: v128, leastM: f32): v128 {
  const lowM = least(startM, endM);
  const highM = most(startM, endM);
  const heightsM2 = mul(most(lowM, all(leastM)), most(highM, all(leastM)));
  const ratio = div(mul(distanceM, all(link.wavelengthM / (4 * Mathf.PI))), heightsM2);
  const planeDb = decibels(add(square(ratio), all(1)));
  const horizon2 = horizonShare2(distanceM, lowM, highM);
  if (!v128.any_true(f32x4.gt(horizon2, all(0.25)))) return planeDb;
  const bulgeM = bulgeOf(distanceM);
  const clearM = clearanceAt(reflectionShare(bulgeM, lowM, highM, horizon2), bulgeM, lowM, highM);
  const curveDb = positive(sub(sphereDb(link, distanceM, lowM, highM, horizon2, clearM, all(0)), planeDb));
  return timesPlus(asShare(timesPlus(root(horizon2), all(2), all(-1))), curveDb, planeDb);
}
