import { expect, it } from 'vitest';
import { SITE_DEFAULTS } from '@/lib/siting/types';
import { findSites, predictLinks, searchMargins } from '../support/engine';
import { canopyPlan, hills, patchyForest, withCanopyMap } from '../support/landscapes';
import { at, scatter, SITE } from '../support/plans';
import { onTerrain } from '../support/terrain';

it('judges places over wooded hills nearly as points do', () => {
  const plan = canopyPlan({ ...onTerrain(hills(2), 4100, 40), ...withCanopyMap(patchyForest(2), 4100, 30) });
  const places = scatter(300, 4000).map(([x, y]) => ({ position: at(x, y) }));
  const [quick, exact] = searchMargins(plan).map((margins) => margins(plan.transmitters[0], places));
  const gapsDb = quick.map((db, i) => Math.abs(db - exact[i])).sort((a, b) => a - b);
  expect(gapsDb[150]).toBeLessThan(0.5);
  expect(gapsDb[285]).toBeLessThan(3);
});

it('puts a mast on the wooded hill between two camps, with the margins that their links then have', async () => {
  const plan = canopyPlan({
    ...onTerrain((x, y) => 120 * Math.exp(-((x - 200) ** 2 + (y - 150) ** 2) / 300 ** 2), 2200, 25),
    cover: { heightM: 26 },
    transmitters: [{ position: SITE, heightM: 30 }],
    receiver: { sensitivityDbm: -110 },
    receivers: [at(-1500, 0), at(1500, 0)].map((position) => ({ position })),
  });
  const found = await findSites(plan, { ...SITE_DEFAULTS, goal: { kind: 'cover' } });
  const [east, north] = found.sites[0].position.map((degrees, axis) => 111_000 * (degrees - SITE[axis]));
  expect(Math.hypot(east - 200, north - 150)).toBeLessThan(200);
  const worstDb = Math.min(
    ...predictLinks({ ...plan, transmitters: found.transmitters }).map(({ marginDb }) => marginDb),
  );
  expect(worstDb - found.worstMarginDb).toBeGreaterThanOrEqual(0);
  expect(worstDb - found.worstMarginDb).toBeLessThan(2);
});
