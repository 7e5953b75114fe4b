import { expect, expectAccessible, project, test } from './fixtures';

test.use({ drawn: false });

for (const colorScheme of ['light', 'dark']) {
  test(`axe finds nothing serious in the ${colorScheme} theme`, async ({ app, page }) => {
    // A theme changes nothing but colours.
    const rules = colorScheme === 'dark' ? ['color-contrast', 'link-in-text-block'] : undefined;
    const check = (where) => expectAccessible(page, where, rules);
    await page.emulateMedia({ colorScheme });
    await app.open(
      project([10, 50], {
        transmitters: [10, 10.001].map((x) => ({ position: [x, 50], heightM: 2 })),
        receiver: { sensitivityDbm: -35 },
        ground: 'flat',
        receivers: [{ id: 'Camp', position: [10.0005, 50.0004] }],
      }),
    );
    await page.locator('[data-handle=receiver]').click();
    for (const tab of ['Radios', 'Land', 'To cover', 'Research', 'Results']) {
      await app.tab(tab);
      await check(tab);
    }
    await expect(app.section('Who hears whom')).toBeVisible();
    await app.button('Where am I').click();
    await page.locator('[data-term=fade]').first().click();
    await check('a term');
    await app.button('Export').click();
    await check('a menu');
    await page.keyboard.press('Escape');
    const dialogs = {
      share: () => app.menu('Export', 'Share by link'),
      help: () => app.button('Help').click(),
      plans: () => app.menu('Open', 'All plans'),
      import: () => app.openFile('trees.csv', 'lat,lon,dbh_cm\n50.0001,10,30\n91,10,30\n'),
      validation: () => app.tab('Research').then(() => app.button('Validation').click()),
    };
    for (const [name, open] of Object.entries(dialogs)) {
      await open();
      await expect(page.getByRole('dialog')).toBeVisible();
      if (name === 'import') await expect(app.button('Import')).toBeEnabled();
      await check(name);
      await page.keyboard.press('Escape');
    }
  });
}
