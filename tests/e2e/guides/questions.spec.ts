// Follows docs/guides/meshtastic-property.md and docs/guides/link-two-camps.md, from the first screen.
import { parseProject } from '@/lib/plan/file/parse';
import { predictLinks } from '../../support/engine';
import { expect, expectAccessible, test } from '../fixtures';

test.use({ drawn: false });

const MAX_CLICKS = 10;
/** A4 less the report's margins. */
const PAGE_PX = { width: 673, height: 997 };

const SCREENS = {
  desktop: {},
  phone: { viewport: { width: 390, height: 780 }, hasTouch: true, isMobile: true },
};

/** A choice from a list takes two. */
async function startCounting(app) {
  await app.page.addInitScript(() => {
    window.clicks = 0;
    addEventListener('pointerdown', () => window.clicks++, true);
    addEventListener('change', ({ target }) => target.matches('select') && (window.clicks += 2), true);
  });
  await app.start();
  return () => app.page.evaluate(() => window.clicks);
}

/** Marks the two radios, so many metres east of the place that was searched. */
async function markBoth(app, eastM) {
  await app.settled();
  const [x, y] = await app.mast();
  const metresPerPx = (await app.readAt(x + 100, y)).distanceM / 100;
  for (const metres of eastM) {
    const place = [x + metres / metresPerPx, y + 20];
    await (app.page.viewportSize().width < 500
      ? app.page.touchscreen.tap(...place)
      : app.page.mouse.click(...place));
  }
}

for (const [screen, options] of Object.entries(SCREENS)) {
  test.describe(`on a ${screen}`, () => {
    test.use(options);
    test.slow();

    test('two Meshtastic nodes on a wooded property get a repeater, its place and its height', async ({
      app,
      page,
      start,
    }) => {
      // A wooded hill lies between the nodes.
      await start({
        land: { ground: (x) => 100 + 25 * Math.exp(-(((x + 400) / 250) ** 2)), forest: () => 25 },
      });
      const clicks = await startCounting(app);
      await app.search('Quatro', 'Quatro');
      await expect(app.button('Skip')).toBeInViewport({ ratio: 1 });
      await app.agree();
      await page.getByLabel('Your radio').selectOption('Meshtastic 915 MHz');
      await markBoth(app, [-950, 950]);
      const verdict = page.getByTestId('verdict');
      await expect(verdict).toContainText(
        /(Unlikely|not reach) as it stands.*plus 10 dB to be safe.*put a relay [\d.]+ m up, \d+ m east of T1.*tropical forest/,
        { timeout: 60_000 },
      );
      await expectAccessible(page);
      await page.getByRole('button', { name: /^Add the relay/ }).click();
      await expect(verdict).toContainText(/reach\. R1 hears Relay 1.*passes it on from [\d.]+ m up/);
      expect(await clicks()).toBeLessThanOrEqual(MAX_CLICKS);

      // Finer canopy may still be on its way to the new mast.
      await expect(async () => {
        const plan = parseProject(await app.plan());
        const [node, relay] = plan.transmitters;
        const passesAt = (heightM) =>
          predictLinks({ ...plan, transmitters: [node, { ...relay, heightM }] })[0].status === 'passing';
        expect([passesAt(relay.heightM), passesAt(relay.heightM - 3)]).toEqual([true, false]);
      }).toPass({ timeout: 60_000 });
    });

    test('for two camps 3 km apart in rain forest, the report’s first page says that a mast is needed', async ({
      app,
      page,
      start,
    }) => {
      await start({ land: { ground: () => 100, forest: () => 28 } });
      const clicks = await startCounting(app);
      await app.search('Quatro', 'Quatro');
      await app.agree();
      await markBoth(app, [-400, 2600]);
      const verdict = page.getByTestId('verdict');
      await expect(verdict).toContainText('put a relay', { timeout: 60_000 });
      await expect(verdict).toHaveAttribute('aria-busy', 'false', { timeout: 60_000 });
      const report = await app.exported('HTML report');
      expect(await clicks()).toBeLessThanOrEqual(MAX_CLICKS);

      if (screen === 'desktop') {
        const [, heightM] = /raise T1 to ([\d.]+) m/.exec(await verdict.innerText());
        await app.button(`Raise T1 to ${heightM} m`).click();
        await expect(verdict).toContainText('It will probably reach.');
        await page.getByLabel('Height of T1').fill(String(2 * (heightM - 3)));
        await expect(verdict).toContainText('It may reach, but not reliably.');
      }

      await page.emulateMedia({ media: 'print' });
      await page.setViewportSize(PAGE_PX);
      await page.route('**/report.html', (route) =>
        route.fulfill({ contentType: 'text/html', body: report.text }),
      );
      await page.goto('report.html');
      const answer = page.locator('.answer');
      await expect(answer).toContainText(/Unlikely as it stands.*It needs a mast: raise T1 to 3\d(\.5)?\sm/);
      await expect(answer).toBeInViewport({ ratio: 1 });
    });
  });
}
