import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Frame } from '@/lib/geo/frame';
import { groundAt, terrainAround } from '@/lib/propagation/ground/terrain';
import { Workspace } from '@/lib/propagation/workspace';
import { DeltaBullington } from '@/lib/radio/delta-bullington';
import { SITE } from '../support/plans';
import { evenly, hillsOf, onTerrain } from '../support/terrain';

test.each([0, 3, 150])('skipping runs of ground loses nothing, among hills of %d m', (hillM) => {
  const hills = (x: number, y: number) =>
    hillM * (Math.sin(x / 2100 + y / 3300) + 0.3 * Math.sin(y / 410) + 0.1 * Math.sin(x * y));
  const terrain = terrainAround(onTerrain(hills, 20_000, 150).terrain.elevation, new Frame(SITE), SITE);
  const workspace = new Workspace();
  const method = new DeltaBullington(170, 'vertical');
  const heightM = evenly(0, 6).map(Math.exp);
  fc.assert(
    fc.property(evenly(0, 7), evenly(10, 19_000), heightM, heightM, (turn, distanceM, startM, endM) => {
      const [east, north] = [Math.sin(turn), Math.cos(turn)];
      const quick = hillsOf(terrain.elevation, {
        transmitterHeightM: startM,
        receiverHeightM: endM,
        workspace,
      });
      const last = quick.lastPoint(distanceM);
      const shares = Float64Array.from({ length: last + 1 }, (_, i) => i / last);
      const groundM = shares.map((u) => groundAt(terrain, east * u * distanceM, north * u * distanceM));
      const everyPoint = { distanceM, last, shares, groundM, surfaceM: groundM };
      expect(quick.lossDb({ east, north, distanceM })).toBeCloseTo(
        method.lossDb(everyPoint, startM, endM),
        6,
      );
      expect(workspace.groundKernel(terrain.elevation).shapes[0]).toBe(last);
    }),
    { numRuns: 1000 },
  );
});
