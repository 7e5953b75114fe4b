/** @module-tag long */
import { expect, onTestFinished, test, vi } from 'vitest';
import { readShareFragment, shareFragment } from '@/lib/export/share-link';
import { withGridPart } from '@/lib/plan/edits/grid';
import { applyRadioPreset } from '@/lib/plan/edits/radios';
import { findNeeds, partsCutShort } from '@/lib/world/needs';
import { hostOf, PUBLIC_ADDRESSES } from '@/lib/world/services';
import { startWorld } from '../e2e/world-services';
import { predictLinks } from '../support/engine';
import { at, planWith } from '../support/plans';
import { CORNER } from '../support/world';
import { openTab } from './browser';

const until = (check) => vi.waitFor(check, 60_000);

async function planThere(faults = {}) {
  const world = await startWorld(faults);
  onTestFinished(world.close);
  const app = await openTab();
  app.prefer({
    canopyUrl: `${world.canopy.url}?key=SECRET`,
    terrainUrl: world.terrain.url,
    mapterhornUrl: world.mapterhorn?.url,
  });
  await app.openBlank();
  app.edit({ grid: { radiusM: 500, cellM: 20 }, fitted: undefined });
  app.placeTransmitter(CORNER);
  const status = (wanted) => until(() => expect(app.useWorld.getState().status).toBe(wanted));
  await status('asking');
  const asked = () => world.canopy.requests.length + world.terrain.requests.length;
  const whole = () =>
    until(() => {
      const { canopyMap, terrain, world } = app.currentPlan();
      expect([canopyMap?.fetched.area, terrain?.fetched.area]).toEqual([world.area ?? {}, world.area]);
      expect(app.useWorld.getState().status).toBe('idle');
    });
  return { app, world, status, asked, whole };
}

test('nothing is asked before the user agrees, and a refusal is remembered', async () => {
  const { app, status, asked, whole } = await planThere();
  app.pauseFetching();
  await app.goToPlace({ position: at(90_000, 0, CORNER) });
  await status('paused');
  app.edit(withGridPart(app.currentPlan(), 'radiusM', 300));
  expect(asked()).toBe(0);
  app.startFetching(['canopy']);
  await status('asking');
  app.agreeToFetch();
  await whole();
});

test('data follows a moved mast and a wider map, and makes no undo step', async () => {
  const { app, whole } = await planThere();
  const steps = () => app.usePlanStore.getState().past.length;
  const before = steps();
  app.agreeToFetch();
  await whole();
  expect([steps(), app.currentPlan().ground]).toEqual([before, 'terrain']);
  expect(app.notices().join()).toMatch(/\d\d % of the canopy was taken off/);
  for (const change of [
    () => app.placeTransmitter(at(5000, 0, CORNER)),
    () => app.edit(withGridPart(app.currentPlan(), 'radiusM', 1500)),
  ]) {
    const { area } = app.currentPlan().world;
    change();
    await until(() => expect(app.currentPlan().world.area).not.toEqual(area));
    await whole();
    expect((await app.settled()).drawing.statistics.noElevation).toBe(0);
  }
  expect(steps()).toBe(before + 2);
  await app.fixGround({ canopyShare: 0.25 });
  expect(app.currentPlan().groundFix).toEqual({ canopyShare: 0.25 });
});

test('a failed service is not asked again until the user says so', async () => {
  let fault = 'error';
  const { app, asked, whole } = await planThere({ canopyFault: () => fault });
  app.agreeToFetch();
  await until(() =>
    expect(app.useWorld.getState()).toMatchObject({ status: 'idle', troubles: [{ part: 'canopy' }] }),
  );
  const before = asked();
  app.editPart('radio', { frequencyMHz: 450 });
  await app.settled();
  app.assumeLevelGround();
  await app.settled();
  expect(asked()).toBe(before);
  fault = undefined;
  app.startFetching(['terrain']);
  await whole();
  expect(app.useWorld.getState().troubles).toEqual([]);
});

test('the warning of a missing canopy file stays when a radio is moved', async () => {
  const { app, whole, asked } = await planThere({
    canopyFault: ({ quadkey }) => (quadkey === '2101010322' ? 'missing' : undefined),
  });
  app.edit({ grid: { radiusM: 2500, cellM: 50 } });
  app.agreeToFetch();
  await whole();
  const before = asked();
  app.placeTransmitter(at(250, -250, CORNER));
  await until(() => expect(asked()).toBeGreaterThan(before));
  await whole();
  expect(app.useWorld.getState().troubles).toMatchObject([{ part: 'canopy' }]);
});

test('a link names the sources without their keys, and no export leaves on half the data', async () => {
  let release;
  const held = new Promise((done) => (release = done));
  const { app, world, status, whole } = await planThere({ canopyFault: () => held });
  app.agreeToFetch();
  await status('fetching');
  await expect(app.exportAs('.geojson')).rejects.toThrow(/still arriving/);
  release();
  await whole();
  await app.sharePlan();
  const { link } = app.useWorkspace.getState().dialog;
  expect(link.length).toBeLessThan(1500);
  expect(await readShareFragment(new URL(link).hash)).toMatchObject({
    world: { canopy: { address: world.canopy.url }, terrain: { address: world.terrain.url } },
  });
});

test('a place near the plan only moves the map, and a far one starts a plan with the same radio', async () => {
  const { app } = await planThere();
  app.editPart('radio', { frequencyMHz: 450 });
  const { id } = app.usePlanStore.getState();
  await app.goToPlace({ position: at(9000, 0, CORNER), name: 'Near' });
  expect([app.usePlanStore.getState().id, app.currentPlan().transmitters[0].position]).toEqual([id, CORNER]);
  await app.goToPlace({ position: [8, 48], name: 'Far' });
  expect(app.currentPlan()).toMatchObject({
    name: 'Far',
    radio: { frequencyMHz: 450 },
    transmitters: [{ position: [8, 48] }],
  });
  expect(app.notices().join()).toContain('is kept under Open');
});

test('a relay that is too low once its finer canopy has come is raised, and the user is told', async () => {
  const { app, whole } = await planThere({ land: { ground: () => 100, forest: () => 25 } });
  app.edit(applyRadioPreset(app.currentPlan(), 'meshtastic-915'));
  app.addReceivers([{ position: at(1700, 0, CORNER) }]);
  app.agreeToFetch();
  await whole();
  await until(() => expect(app.useStudies.getState().answer?.relay).toBeTruthy());
  const { relay } = app.useStudies.getState().answer;
  const lowered = { ...relay, heightM: relay.heightM - 4 };
  app.addRelay(lowered, app.useResults.getState().answers.explanation.link);
  expect(predictLinks(app.currentPlan())[0].status).toBe('marginal');
  await until(() => expect(app.notices().join()).toMatch(/finer forest map around it, Relay 1 stands at/));
  expect(predictLinks(app.currentPlan()).map(({ status }) => status)).toEqual(['passing', 'passing']);
});

test('giving up on the canopy leaves the terrain’s failure on show, and does not ask for it again', async () => {
  const { app, status, asked } = await planThere({ canopyFault: () => 'missing', terrainFault: 'missing' });
  app.agreeToFetch();
  await until(() => expect(app.useWorld.getState().troubles).toHaveLength(2));
  await status('idle');
  const statuses = new Set();
  app.useWorld.subscribe((state) => statuses.add(state.status));
  const before = asked();
  app.assumeAllForest();
  await until(() => expect(app.useWorld.getState().troubles).toMatchObject([{ part: 'terrain' }]));
  expect([[...statuses], asked()]).toEqual([['idle'], before]);
});

test('the land is fetched for every design, and stays as it is while they take turns', async () => {
  const { app, whole, asked } = await planThere();
  app.edit({ receivers: [{ id: 'Camp', position: at(200, 0, CORNER) }] });
  app.agreeToFetch();
  await whole();
  app.addScenario({ name: 'Far', design: {} });
  app.editTransmitter('T1', { position: at(-1500, 0, CORNER) });
  await until(() => expect(predictLinks(app.currentPlan())[0].status).not.toBe('unknown'));
  await whole();
  const [{ terrain, canopyMap, scenarios }, before] = [app.storedPlan(), asked()];
  expect(Object.keys(scenarios[0].design)).not.toContain('ground');
  app.showScenario();
  await app.settled();
  expect(findNeeds(app.storedPlan())).toBeUndefined();
  expect([app.currentPlan().terrain === terrain, app.currentPlan().canopyMap === canopyMap, asked()]).toEqual(
    [true, true, before],
  );
});

test('a new server is asked about apart, can be done without, and a plan keeps its land until it is fetched again', async () => {
  const { app, world, status, whole } = await planThere({ isBare: () => true });
  const [canopy, terrarium, mapterhorn] = [world.canopy, world.terrain, world.mapterhorn].map(({ url }) =>
    hostOf(url),
  );
  expect(app.useWorld.getState()).toMatchObject({ hosts: [canopy, terrarium, mapterhorn], optional: false });
  app.setConsent([canopy, terrarium], true);
  await until(() => expect(app.useWorld.getState()).toMatchObject({ hosts: [mapterhorn], optional: true }));
  app.fetchWithout();
  await whole();
  const { terrain } = app.currentPlan();
  app.setConsent([mapterhorn], true);
  app.resumeFetching();
  await status('idle');
  expect([app.currentPlan().terrain === terrain, terrain.fetched.host, world.mapterhorn.requests]).toEqual([
    true,
    terrarium,
    [],
  ]);
  app.fetchAgain('terrain');
  await whole();
  expect(app.currentPlan().terrain).toMatchObject({
    name: 'Mapterhorn',
    canopy: { share: 0, reason: 'bare' },
  });
  expect(app.notices().join()).toContain('The hills now come from Mapterhorn');
});

test('a link that names the old service gets its land from there, and the other only stands in', async () => {
  const world = await startWorld({ isBare: () => true });
  onTestFinished(world.close);
  const linkTo = (address) =>
    shareFragment(planWith({ transmitters: [{ position: CORNER }], world: { terrain: { address } } }));
  const app = await openTab(await linkTo(world.terrain.publicUrl));
  app.prefer({ mapterhornUrl: world.mapterhorn.url });
  app.resumeFetching();
  app.agreeToFetch();
  await until(() => expect(findNeeds(app.currentPlan())).toBeUndefined());
  expect([app.currentPlan().terrain.name, world.mapterhorn.requests]).toEqual([
    'Mapzen Terrain Tiles on AWS',
    [],
  ]);

  app.prefer({ mapterhornUrl: undefined });
  for (const address of [
    PUBLIC_ADDRESSES.terrain,
    'https://s3.amazonaws.com/elevation-tiles-prod/terrarium/{z}/{x}/{y}.png',
  ])
    expect(app.planAddresses({ world: { terrain: { address } } }).terrain).toEqual([
      address,
      PUBLIC_ADDRESSES.mapterhorn,
    ]);
});

test('after a cancelled fetch, a link beyond the land is offered the rest, and gets it', async () => {
  const { app, whole } = await planThere();
  app.agreeToFetch();
  await whole();
  const [near, far] = [at(200, 0, CORNER), at(1800, 0, CORNER)];
  app.addReceivers([{ position: far }]);
  app.pauseFetching();
  expect(predictLinks(app.currentPlan())[0].status).toBe('unknown');
  const rest = (place) => partsCutShort(app.currentPlan(), [CORNER, place]);
  expect([rest(near), rest(far)]).toEqual([[], ['canopy', 'terrain']]);
  app.startFetching(rest(far));
  await until(() => expect(rest(far)).toEqual([]));
  await whole();
  expect(predictLinks(app.currentPlan())[0].status).not.toBe('unknown');
});
