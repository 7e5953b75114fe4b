import { expect, project, test } from './fixtures';

test('plots and units are asked about, and the answers are used', async ({ app, page }) => {
  await app.open(project([-76, 40]));
  await app.openFile(
    'plots.csv',
    'plot,x,y,dbh\nNorth,3,4,12\nNorth,25,28,20\nRiver,5,6,14\nRiver,21,23,16\nRiver,9,9,30\n',
  );
  await app.type('Place', 'Origin, if x and y are metres in a plot', '40, -76');
  await expect(page.getByRole('dialog')).toContainText('"plot" names 2 plots');
  await expect(app.button('Import')).toBeDisabled();
  await page.getByLabel('Plot', { exact: true }).selectOption('River');
  await app.button('Trunks in inches').click();
  await expect(page.getByRole('dialog')).toContainText('3 trees, mean diameter 50.8 cm');
});
