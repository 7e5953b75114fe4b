import { afterEach, expect, test, vi } from 'vitest';
import { planWith, SITE } from '../support/plans';
import { openPlan, openTab } from './browser';

afterEach(() => vi.useRealTimers());

async function following() {
  const app = await openPlan(planWith());
  vi.useFakeTimers({ toFake: ['Date', 'setInterval', 'clearInterval'] });
  const geolocation = { watchPosition: vi.fn(() => 1), clearWatch() {}, getCurrentPosition: vi.fn() };
  Object.assign(navigator, { geolocation });
  app.toggleFollowing();
  const fix = (ageS) => ({
    coords: { longitude: SITE[0], latitude: SITE[1], accuracy: 5 },
    timestamp: Date.now() - 1000 * ageS,
  });
  return {
    app,
    geolocation,
    fix,
    report: (ageS) => geolocation.watchPosition.mock.calls[0][0](fix(ageS)),
    shown: () => app.useGps.getState().fix?.position,
  };
}

test('a GPS fix is renewed, expires, and is not recorded after the phone has slept', async () => {
  const { app, geolocation, fix, report, shown } = await following();
  report(3600);
  expect(shown()).toBeUndefined();
  report(1);
  app.addReading('unheard');
  vi.advanceTimersByTime(50_000);
  geolocation.getCurrentPosition.mock.calls[0][0](fix(0));
  vi.advanceTimersByTime(50_000);
  expect(shown()).toEqual(SITE);
  vi.advanceTimersByTime(20_000);
  expect(shown()).toBeUndefined();

  report(0);
  vi.setSystemTime(Date.now() + 3_600_000);
  expect(() => app.addReading(-70)).toThrow('no fresh GPS position');
  expect(app.currentPlan().survey).toMatchObject({ readings: [], unheard: [{ position: SITE }] });
});

test('fixes that keep coming are live, even if the clock of the device is wrong', async () => {
  const { report, shown } = await following();
  report(600);
  vi.advanceTimersByTime(1000);
  report(600);
  expect(shown()).toEqual(SITE);
});

test.each([
  [{ standalone: false, maxTouchPoints: 5 }, [/starts empty there/]],
  [{ standalone: true, maxTouchPoints: 5 }, [/has none of the browser’s/]],
  [{ maxTouchPoints: 5 }, []],
])('a browser with %j says what the Home Screen keeps, until that is dismissed', async (device, expected) => {
  Object.assign(navigator, device);
  const app = await openTab();
  const { noteHomeScreen } = await import('@/app/_offline/home-screen');
  noteHomeScreen();
  expect(app.notices()).toEqual(expected.map((pattern) => expect.stringMatching(pattern)));
  for (const notice of app.useNotices.getState().notices) {
    app.dismiss(notice);
    notice.onDismiss();
  }
  noteHomeScreen();
  expect(app.notices()).toEqual([]);
});

test('a level at its radio’s ceiling is not said to equal a stronger prediction', async () => {
  await openTab();
  const { errorText } = await import('@/app/_table/measurements');
  const row = { errorDb: 0, symbol: 'passing', entry: { levelDb: 7 } };
  expect([14.8, 7].map((predictedDb) => errorText({ ...row, predictedDb }))).toEqual([
    'at the radio’s ceiling',
    '0.0 dB',
  ]);
});
