import { nodesTable } from '../../import/lists/mesh-output';
import { expect, expectAccessible, project, test } from '../fixtures';

test.use({ drawn: false });

test('the output of meshtastic is taken for nodes, and a wide list offers those near the plan', async ({
  app,
  page,
}) => {
  await app.open(project([8.2, 47.1]));
  const dialog = page.getByRole('dialog');
  await app.openFile(
    'nodes.txt',
    nodesTable([
      ['Barn 🌲', 'ROUTER', 47.1, 8.2],
      ['Mill', 'CLIENT_MUTE', 47.1012, 8.2015],
      ['Pocket', 'CLIENT'],
    ]),
  );
  await expect(dialog).toContainText('Transmitters: 2');
  await expect(dialog).toContainText('CLIENT_MUTE (1) as transmitters that do not relay');
  await expect(dialog).toContainText('"Pocket" has no position');
  await expectAccessible(page);
  await app.accept();
  expect((await app.plan()).transmitters).toMatchObject([
    { id: 'Barn 🌲', heightM: 2 },
    { id: 'Mill', relays: false },
  ]);

  await app.openFile(
    'region.json',
    JSON.stringify([
      { name: 'Gate', lat: 47.102, lon: 8.2, h: 12 },
      { name: 'Hill', lat: 47.2, lon: 8.2, h: 30 },
      { name: 'Coast', lat: 54, lon: 8.2, h: 20 },
    ]),
  );
  const near = dialog.getByRole('checkbox', { name: /Keep only those near the plan/ });
  await expect(near).toBeChecked();
  await expect(dialog).toContainText('Of 3 rows, the 2 within 50 km of the plan are kept.');
  await near.uncheck();
  await expect(dialog.getByRole('button', { name: 'Import', exact: true })).toBeDisabled();
  await near.check();
  await dialog.getByLabel('Distance, in km').fill('5');
  await page.keyboard.press('Enter');
  await dialog.getByLabel('Antenna height').selectOption('h');
  await expect(dialog).toContainText('"h" names no unit');
  await app.accept();
  expect((await app.plan()).transmitters.slice(2)).toMatchObject([{ id: 'Gate', heightM: 12 }]);
});
