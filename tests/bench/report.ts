import { statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { CoverageEngine } from '@/lib/coverage/engine';
import { geoJsonReport } from '@/lib/export/geojson/report';
import { resolvePlan } from '@/lib/land/resolve';
import { spawnKernel } from '@/lib/node/threads';
import { ogrCoverage, skipGdal } from '../support/gdal';
import { SITE } from '../support/plans';
import { medianMs, ms, print } from './measure';
import { standardScene, unseen } from './scenes';
import { inScratchFolder } from './scratch';

console.log('GeoJSON report of the standard soares scene, from tree positions to the file');
const plan = standardScene('soares');
const engine = new CoverageEngine(spawnKernel, 2);
await inScratchFolder(async (folder) => {
  const path = join(folder, 'report.geojson');
  let text = '';
  const timeMs = await medianMs(
    async () => {
      const fresh = unseen(plan);
      text = geoJsonReport(resolvePlan(fresh), await engine.compute(resolvePlan(fresh)));
      writeFileSync(path, text);
    },
    5,
    1,
  );
  print('time', ms(timeMs), { text: '5 s', met: timeMs < 5000 });
  const sizeMB = statSync(path).size / 1e6;
  print('size, with the plan and its trees', `${sizeMB.toFixed(1)} MB`, { text: '10 MB', met: sizeMB < 10 });
  const { smoothed, resolutionM } = JSON.parse(text).understory.outlines;
  print('smoothing, as the file states it', smoothed ? `squares of ${resolutionM} m` : 'none');
  if (skipGdal) return;
  const features: { validity: string; areaM2: number; drawnM2: number }[] = ogrCoverage(path, SITE);
  const valid = features.filter(({ validity }) => validity === 'Valid Geometry').length;
  print('outlines valid by GEOS', `${valid} of ${features.length}`, {
    text: 'all',
    met: valid === plan.thresholdsDbm.length,
  });
  const gap = Math.max(...features.map(({ areaM2, drawnM2 }) => Math.abs(drawnM2 / areaM2 - 1)));
  print('area drawn against area stated', `within ${(100 * gap).toFixed(3)} %`);
});
engine.close();
