// What is written in TypeScript for points and again in AssemblyScript for maps, compared function by function.
import asc from 'assemblyscript/asc';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { GROUNDS } from '@/lib/plan/plan';
import { MAX_STEPS } from '@/lib/propagation/cover/cover-kernel';
import { EPSILON_M } from '@/lib/propagation/ray';
import { AntennaKernel } from '@/lib/propagation/sector/antenna-kernel';
import { computeBudget } from '@/lib/radio/budget';
import { CROWN_M, WOODED_M } from '@/lib/radio/canopy';
import { DeltaBullington } from '@/lib/radio/delta-bullington';
import { FlatGround, surfaceWaveHeightM } from '@/lib/radio/flat-ground';
import { admittance, EARTH_RADIUS_KM } from '@/lib/radio/spherical-earth';
import { wavelengthM } from '@/lib/radio/wave';
import { hills } from '../support/landscapes';
import { scatter } from '../support/plans';
import { evenly } from '../support/terrain';

async function compileProbe() {
  let bytes;
  const options =
    '--outFile probe.wasm --enable simd --runtime stub --uncheckedBehavior always --use abort= --disableWarning 112';
  const { error } = await asc.main(['tests/kernels/assembly/probe.ts', ...options.split(' ')], {
    stderr: process.stderr,
    writeFile: (_, written) => void (bytes = written),
  });
  if (error) throw error;
  return new WebAssembly.Instance(new WebAssembly.Module(bytes)).exports;
}

const probe = await compileProbe();
const polarizations = fc.constantFrom('vertical', 'horizontal');

it('both languages hold the same constants', () => {
  const shared = { MAX_STEPS, WOODED_M, EPSILON_M, CROWN_M, EARTH_M: Math.fround(1000 * EARTH_RADIUS_KM) };
  expect(Object.fromEntries(Object.keys(shared).map((name) => [name, probe[name].value]))).toEqual(shared);
  expect([probe.NONE, probe.FLAT, probe.TERRAIN].map(({ value }) => GROUNDS[value])).toEqual([
    'none',
    'flat',
    'terrain',
  ]);
});

const [MIN_STEPS, STEPS] = [16, 300];
const links = fc.record({
  frequencyMHz: fc.constantFrom(30, 150, 433, 868, 2400, 6000),
  polarization: polarizations,
  fromM: evenly(1, 60),
  toM: evenly(1, 30),
  stepM: evenly(10, 150),
  seed: fc.nat(1000),
});

/** The kernel's loss less `referenceDb`, at each point of one profile that a map reads from it. */
function findGaps({ frequencyMHz, polarization, fromM, toM, stepM }, ground, groundM, referenceDb) {
  groundM.forEach((heightM, point) => probe.setGround(point, heightM));
  const k = admittance(frequencyMHz / 1000, polarization);
  probe.sweep(
    STEPS,
    stepM,
    wavelengthM(frequencyMHz),
    fromM,
    toM,
    ground.value,
    k,
    surfaceWaveHeightM(frequencyMHz, k),
  );
  if (ground === probe.TERRAIN) probe.keepP1812();
  const points = Array.from({ length: STEPS + 1 - MIN_STEPS }, (_, i) => MIN_STEPS + i);
  return points.map((point) => ({
    distanceM: point * stepM,
    gapDb: probe.groundDb(point) - referenceDb(point),
  }));
}

it('flat ground costs the same at every point', () => {
  fc.assert(
    fc.property(links, (link) => {
      const { frequencyMHz, polarization } = link;
      const waveM = surfaceWaveHeightM(frequencyMHz, admittance(frequencyMHz / 1000, polarization));
      const flat = new FlatGround(frequencyMHz, polarization, waveM);
      const referenceDb = (point) => flat.lossDb(point * link.stepM, link.fromM, link.toM);
      const gaps = findGaps(link, probe.FLAT, new Float64Array(STEPS + 1), referenceDb);
      expect(gaps.filter(({ gapDb }) => !(Math.abs(gapDb) < 0.01))).toEqual([]);
    }),
  );
});

it('P.1812 costs the same at every point within 20 km, and beyond that the kernel is never the more hopeful', () => {
  fc.assert(
    fc.property(links, (link) => {
      const heightAt = hills(link.seed);
      const groundM = Float64Array.from(
        { length: STEPS + 1 },
        (_, i) => heightAt(i * link.stepM, 0) - heightAt(0, 0),
      );
      const diffraction = new DeltaBullington(link.frequencyMHz, link.polarization);
      function referenceDb(last) {
        const shares = Float64Array.from({ length: last + 1 }, (_, i) => i / last);
        const profile = { distanceM: last * link.stepM, last, shares, groundM, surfaceM: groundM };
        return diffraction.lossDb(profile, link.fromM, link.toM);
      }
      const holds = ({ distanceM, gapDb }) => gapDb > -0.25 && gapDb < (distanceM < 20_000 ? 0.25 : 3.5);
      expect(findGaps(link, probe.TERRAIN, groundM, referenceDb).filter((gap) => !holds(gap))).toEqual([]);
    }),
  );
});

it('every antenna has the same gain towards every place', () => {
  const kernel = new AntennaKernel();
  const cut = fc.array(evenly(-40, 0), { minLength: 360, maxLength: 360 });
  const shapes = fc.oneof(
    fc.record({ type: fc.constantFrom('omni', 'dipole', 'dipole') }),
    fc.record({
      type: fc.constant('beam'),
      beamwidthDeg: evenly(1, 180),
      verticalBeamwidthDeg: evenly(1, 180),
      frontToBackDb: evenly(3, 60),
    }),
    fc.record({ type: fc.constant('pattern'), pattern: fc.record({ horizontalDb: cut, verticalDb: cut }) }),
  );
  const aims = fc.oneof(
    fc.constant({ bearingDeg: 0, tiltDeg: 0 }),
    fc.record({ bearingDeg: evenly(-360, 360), tiltDeg: evenly(-90, 90) }),
  );
  // On the axes, at the mast, and without elevation.
  const special = [
    [0, 50, 0],
    [0, -50, 0],
    [50, 0, 0],
    [-50, 0, 3],
    [0, 0, 0],
    [0, 0, -4],
    [30, 40, NaN],
  ];
  const places = [...special, ...scatter(200, 300).map(([x, y, cm]) => [x, y, Math.round(9 * (cm - 30))])];
  const [eastM, northM, riseM] = [0, 1, 2].map((axis) => Float64Array.from(places, (place) => place[axis]));
  const plain = { gainDbi: 0, cableLossDb: 0, powerDbm: 0, sensitivityDbm: 0 };
  fc.assert(
    fc.property(shapes, aims, polarizations, (shape, aim, polarization) => {
      const antenna = { ...shape, ...aim };
      const gainsDb = kernel.gainsDb(antenna, polarization, { eastM, northM }, Float32Array.from(riseM));
      const wrong = places.filter(([eastM, northM, riseM], i) => {
        if (Number.isNaN(riseM)) return antenna.type !== 'omni' && !Number.isNaN(gainsDb[i]);
        const sightline = { eastM, northM, riseM, polarization };
        const { receivedDbm } = computeBudget({ lossDb: 0, sightline }, { ...plain, antenna }, plain);
        return !(Math.abs(gainsDb[i] - receivedDbm) < 1e-5);
      });
      expect(wrong).toEqual([]);
    }),
    { numRuns: 150 },
  );
});
