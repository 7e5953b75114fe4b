import { serializeProject } from '@/lib/plan/file/serialize';
import { MAX_FIRST_LOAD_BYTES, scriptsServed } from '../support/first-load';
import { woodedHills } from '../support/landscapes';
import { openForest, timeDrag, weighEdits } from './pages/drag';
import { timeMillionTrees } from './pages/forest';
import { startSession } from './pages/session';
import { print } from './measure';

const { browser, host, withApp, stop } = await startSession();
try {
  await withApp(async (app) => {
    console.log(`\nThe app in Chromium ${browser.version()}`);
    await app.start();
    const { paths, bytes } = scriptsServed(host);
    print('first load, gzipped', `${(bytes / 1000).toFixed(1)} kB in ${paths.length} scripts`, {
      text: `< ${MAX_FIRST_LOAD_BYTES / 1000} kB`,
      met: bytes < MAX_FIRST_LOAD_BYTES,
    });
    console.log(`
Dragging the transmitter among 50,000 synthetic trees, with 785,000 cells of 1 m.
Software WebGL is left out in two ways. Pictures are timed to the frame that uploads them, with draw calls
dropped unless the line says otherwise. A task's time is the main thread's own processor time in Chromium's
trace, with drawing on. Memory is that of the page + its workers.`);
    for (const id of ['soares', 'fresnel'] as const) {
      await openForest(app, id);
      await timeDrag(browser, app, id);
    }
    await weighEdits(browser, app);
    console.log('\nDragging it over wooded hills, with 1,000,000 cells within 11 km');
    await app.open(JSON.parse(serializeProject({ ...woodedHills('whole'), name: 'Hills' })));
    await timeDrag(browser, app, 'canopy');
  });
  await withApp(async (app) => {
    console.log('\nA million synthetic trees from a CSV file, with 785,000 cells of 5 m');
    await app.start();
    await timeMillionTrees(browser, app);
  });
} finally {
  await stop();
}
