import { expect, project, test } from './fixtures';

test.use({ viewport: { width: 390, height: 780 }, hasTouch: true, isMobile: true });

/** A drag that the page does not claim ends in a fling if it is quick enough, and the next tap is lost. */
async function swipe(page, [x0, y0], [x1, y1]) {
  const claims = await page.evaluateHandle(() => {
    const claims = [];
    addEventListener('touchmove', ({ defaultPrevented }) => claims.push(defaultPrevented));
    return claims;
  });
  const device = await page.context().newCDPSession(page);
  const touch = (type, ...touchPoints) => device.send('Input.dispatchTouchEvent', { type, touchPoints });
  await touch('touchStart', { x: x0, y: y0 });
  for (let i = 1; i <= 6; i++)
    await touch('touchMove', { x: x0 + ((x1 - x0) * i) / 6, y: y0 + ((y1 - y0) * i) / 6 });
  await touch('touchEnd');
  expect(new Set(await claims.jsonValue())).toEqual(new Set([true]));
}

test('every tool works by touch on a 390 px screen', async ({ app, page }) => {
  await app.open(project([10, 50]));
  const tool = (name) => page.getByRole('toolbar').getByRole('button', { name }).tap();
  const tap = async (x, y) => [await page.touchscreen.tap(x, y), await app.settled()];
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);

  await tool('Transmitter');
  await tap(150, 400);
  expect((await app.mast())[0]).toBeCloseTo(150, -1);
  await swipe(page, await app.mast(), [200, 350]);
  await expect.poll(async () => (await app.mast())[0]).toBeCloseTo(200, -1);

  await tool('Tree');
  for (const x of [100, 180, 260]) await tap(x, 280);
  const planted = (await app.plan()).trees;
  expect(planted).toHaveLength(3);
  await tool('Select');
  await swipe(page, [260, 280], [320, 280]);
  expect((await app.plan()).trees[2].position[0]).toBeGreaterThan(planted[2].position[0]);
  await tool('Erase');
  await tap(320, 280);
  expect((await app.plan()).trees).toEqual(planted.slice(0, 2));
  await app.tab('Land');
  await app.button('Select many trees').tap();
  await swipe(page, [60, 240], [220, 310]);
  await app.button('Delete the selection').tap();
  expect((await app.plan()).trees).toEqual([]);

  await app.tab('Land');
  await app.button('Draw a stand').tap();
  for (const corner of [
    [60, 240],
    [200, 240],
    [60, 420],
  ])
    await tap(...corner);
  await expect(page.getByText(/corners of a stand.* \d+ m²/)).toBeVisible();
  await app.button('Finish').tap();
  await expect(app.section('Stand 1')).toContainText(/\d m²/);
  await expect(app.field('Stand 1', 'Kind of forest')).toHaveValue('broadleaf');
  await expect(app.field('Stand 1', 'Kind of forest')).toBeInViewport();
  await app.tab('To cover');
  await app.button('Add a receiver').tap();
  await tap(300, 420);
  const plan = await app.plan();
  expect([plan.stands.length, plan.receivers.length]).toEqual([1, 1]);

  await app.tab('To cover');
  await app.button(/^T1 → R1/).tap();
  await expect(app.section('Link inspector')).toBeVisible();
  // A trial fails if something covers the button.
  for (const marker of await page.locator('[data-handle=transmitter], [data-handle=receiver]').all())
    await marker.tap({ trial: true });
  await app.button('Show places for a relay').tap();
  await expect(app.button('Discard')).toBeInViewport({ ratio: 1 });
  await app.button('Layers').tap({ trial: true });
});

test('"Where am I" predicts the signal on the spot, and drops things there', async ({ app, context }) => {
  await app.open(project([10, 50], { model: { id: 'free-space' }, ground: 'none' }));
  await context.grantPermissions(['geolocation']);
  await context.setGeolocation({ longitude: 10, latitude: 50.0005, accuracy: 8 });
  await app.button('Where am I').tap();
  const here = app.section('Where am I');
  const {
    transmitters: [tx],
    receiver: rx,
  } = await app.plan();
  // Free space over 55.6 m at 169.87 MHz loses 51.95 dB.
  const dbm = tx.powerDbm + tx.gainDbi - tx.cableLossDb + rx.gainDbi - rx.cableLossDb - 51.95;
  await expect(here).toContainText('56 m');
  await expect(here).toContainText('±8 m');
  expect(Math.abs(parseFloat((await here.innerText()).replace('−', '-')) - dbm)).toBeLessThan(0.11);

  await here.getByRole('button', { name: 'Tree' }).tap();
  await context.setGeolocation({ longitude: 10, latitude: 50.0008, accuracy: 5 });
  await expect(here).toContainText('1 tree · 89 m');
  await here.getByRole('button', { name: 'Reading' }).tap();
  await app.type('Where am I', 'Level measured here', '-71,5');
  // That is 45 dB under free space.
  await app.button('Record it anyway').tap();
  await here.getByRole('button', { name: 'Nothing heard' }).tap();
  await here.getByRole('button', { name: 'Receiver' }).tap();
  expect(await app.plan()).toMatchObject({
    trees: [{ position: [10, 50.0005] }],
    receivers: [{ position: [10, 50.0008] }],
    survey: {
      unit: 'dBm',
      readings: [{ position: [10, 50.0008], levelDb: -71.5 }],
      unheard: [{ position: [10, 50.0008] }],
    },
  });

  await context.setGeolocation(null);
  await expect(here).toContainText('No GPS position');
  await expect(here.getByRole('button', { name: 'Tree' })).toBeDisabled();
});
