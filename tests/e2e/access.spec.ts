import AxeBuilder from '@axe-core/playwright';
import { expect, project, test } from './fixtures';

for (const colorScheme of ['light', 'dark']) {
  test(`axe finds nothing serious in the ${colorScheme} theme`, async ({ app, page }) => {
    async function check(where) {
      const { violations } = await new AxeBuilder({ page }).setLegacyMode().analyze();
      const serious = violations.filter(({ impact }) => impact === 'serious' || impact === 'critical');
      const found = serious.flatMap(({ id, nodes }) =>
        nodes.map(({ html }) => `${id}: ${html.slice(0, 200)}`),
      );
      expect.soft(found, where).toEqual([]);
    }
    await page.emulateMedia({ colorScheme });
    await app.start();
    await app.open(project([10, 50], { receivers: [{ id: 'Camp', position: [10.0005, 50] }] }));
    await page.locator('[data-handle=receiver]').click();
    await app.button('Where am I').click();
    for (const tab of ['Radio', 'Forest', 'Model', 'Coverage', 'Links']) {
      await app.tab(tab);
      await check(tab);
    }
    await app.button('Export').click();
    await check('a menu');
    await page.keyboard.press('Escape');
    const dialogs = {
      share: () => app.menu('Export', 'Share by link'),
      plans: () => app.menu('Open', 'All plans'),
      import: () => app.openFile('trees.csv', 'lat,lon,dbh_cm\n50.0001,10,30\n91,10,30\n'),
      validation: () => app.menu('Examples', 'Validation'),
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
