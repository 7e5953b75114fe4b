import { expect, test, vi } from 'vitest';
import { at, planWith, SITE, treesAt } from '../support/plans';
import { clicked, openPlan, openTab } from './browser';

const survey = { transmitter: 'T2', readings: [{ distanceM: 10, levelDb: -40 }] };
const surveyed = () => planWith({ transmitters: [{ position: SITE }, { position: at(9, 0) }], survey });

test('a drag is one undo step, and undo lets go of the selection', async () => {
  const app = await openPlan(planWith({ trees: treesAt([[5, 0]]) }));
  const opened = app.currentPlan();
  const drag = {};
  for (const eastM of [1, 2, 3]) app.editTransmitter('T1', { position: at(eastM, 0) }, drag);
  app.plantTree(at(0, 9));
  expect(app.useWorkspace.getState()).toMatchObject({ tab: 'land', selection: { indices: [1] } });
  app.undo();
  expect(app.useWorkspace.getState().selection).toBeUndefined();
  expect(app.currentPlan().transmitters[0].position).toEqual(at(3, 0));
  app.undo();
  expect(app.currentPlan()).toBe(opened);
});

test('typing the same value again leaves undo, redo and the map alone', async () => {
  const app = await openPlan(planWith());
  app.editPart('radio', { frequencyMHz: 151 });
  app.undo();
  await app.settled();
  app.editPart('radio', { frequencyMHz: 169.87 });
  expect(app.usePlanStore.getState().past).toEqual([]);
  expect(app.useResults.getState().settled).toBe(true);
  app.redo();
  expect(app.currentPlan().radio.frequencyMHz).toBe(151);
});

test('a refused edit changes nothing', async () => {
  const app = await openPlan(planWith());
  const before = app.usePlanStore.getState();
  expect(() => app.editPart('grid', { radiusM: 1e6 })).toThrow(/50,000/);
  expect(app.usePlanStore.getState()).toBe(before);
});

test('removing the surveyed transmitter says so, and undo brings both back', async () => {
  const app = await openPlan(surveyed());
  app.removeTransmitter('T2');
  expect(app.currentPlan().survey.transmitter).toBeUndefined();
  expect(app.notices()).toEqual([expect.stringContaining('was of transmitter "T2"')]);
  app.undo();
  expect(app.currentPlan().survey.transmitter).toBe('T2');
});

test('found sites are dropped by an edit, and when accepted leave no survey of a lost transmitter', async () => {
  const app = await openPlan({ ...surveyed(), receivers: [{ id: 'R1', position: at(20, 5) }] });
  await app.searchFor({ kind: 'cover' });
  expect(app.useSearch.getState().proposal).toBeDefined();
  app.edit({ fadeMarginDb: 12 });
  expect(app.useSearch.getState().proposal).toBeUndefined();
  await app.searchFor({ kind: 'cover' });
  app.acceptProposal();
  expect(app.currentPlan().transmitters).toMatchObject([{ id: 'Site 1' }]);
  expect(app.currentPlan().survey.transmitter).toBeUndefined();
});

test('a fit is kept until its survey changes', async () => {
  const readings = [10, 14, 18, 22, 26, 30].map((distanceM) => ({ distanceM, levelDb: -distanceM }));
  const app = await openPlan(planWith({ survey: { readings } }));
  await app.calibrateSurvey();
  app.edit({ name: 'Other' });
  expect(app.useCalibrating.getState().result.calibration.points).toBe(6);
  app.edit({ survey: undefined });
  expect(app.useCalibrating.getState().result).toBeUndefined();
});

test('the file chooser offers what can be read, but on a phone bars nothing', async () => {
  const app = await openTab();
  const offered = (matches, purpose) => {
    vi.stubGlobal('matchMedia', () => ({ matches }));
    app.chooseImport(purpose);
    const input = clicked.pop();
    expect(input.isConnected).toBe(true);
    return input.accept;
  };
  expect(offered(true, 'terrain')).toMatch(/^\.tif,\.tiff/);
  expect(offered(true, 'forest').split(',')).toEqual(
    expect.arrayContaining(['.csv', '.shp', '.dbf', '.zip', '.tif']),
  );
  expect(offered(true, 'receivers')).not.toContain('.tif');
  expect(offered(false, 'forest')).toBe('');
});

test('found sites take the place of a failure on the map, and a second station does not bring the view with no fade margin', async () => {
  const app = await openPlan({ ...surveyed(), receivers: [{ id: 'R1', position: at(20, 5) }] });
  app.toggleFailure('T1');
  app.useSearch.setState({ settings: { heardBy: 2 } });
  await app.searchFor({ kind: 'cover' });
  expect(app.useWorkspace.getState().failed).toBeUndefined();
  app.acceptProposal();
  expect(app.usePreferences.getState().view).toBe('power');
});
