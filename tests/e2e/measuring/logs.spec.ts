import { serializeProject } from '@/lib/plan/file/serialize';
import { syntheticMesh } from '../../calibration/mesh';
import { expect, project, test } from '../fixtures';

test.use({ drawn: false });

test('a mesh’s log names its bad radio, is set beside the predictions, and leads to spots to measure at', async ({
  app,
  page,
}) => {
  const { plan, bad } = syntheticMesh(3, { nodes: 12, sideM: 3000 });
  await app.open(JSON.parse(serializeProject({ ...plan, survey: undefined })));
  const rows = plan.survey.links.map(({ from, to, levelDb }) => `${from},${to},${levelDb}`);
  await app.openFile('log.csv', ['from,to,rssi', ...rows, 'N1,Stranger,-100'].join('\n'));
  await expect(page.getByRole('dialog')).toContainText('No radio of the plan is called "Stranger"');
  await app.accept();
  await app.button('Calibrate').click();
  await expect(page.getByRole('dialog')).toContainText(new RegExp(`"${bad}" is about (8|9|1[012]) dB worse`));
  await app.button('Apply the calibration').click();

  await app.button('List the logged links').click();
  const [{ from, to, levelDb }] = plan.survey.links;
  await expect(page.getByRole('row', { name: `${from} → ${to}` }).first()).toContainText(
    new RegExp(`[+−]?\\d\\.\\d dB−${-levelDb} dBm−\\d+\\.\\d dBm`),
  );
  await app.button('Where to measure next').click();
  await expect(app.section('Calibration')).toContainText(/1\. At N\d+, listen to N\d+/);
  expect((await app.download(() => app.button('Save as GPX').click())).text).toContain('<name>Spot 1</name>');

  await app.button('It is mended: forget its links').click();
  await app.settled();
  const { calibration, survey } = await app.plan();
  expect([calibration.radios.length, calibration.outdated]).toEqual([11, undefined]);
  expect(JSON.stringify(survey)).not.toContain(`"${bad}"`);
});

test('a column for each gateway gives a survey for each, and a fit that does harm is not the main button', async ({
  app,
  page,
}) => {
  const transmitters = [
    { id: 'Ridge', position: [10, 45], heightM: 2 },
    { id: 'Mill', position: [10.01, 45], heightM: 2 },
  ];
  await app.open(
    project([10, 45], {
      transmitters,
      model: { id: 'free-space' },
      ground: 'none',
      grid: { radiusM: 500, cellM: 20 },
    }),
  );
  // Free space, 5 dB above and below in turn: no correction can do better than none.
  const level = (eastM, i) =>
    (30 - 17.05 - 20 * Math.log10(Math.hypot(eastM, 111.1 * (i + 1))) + (i % 2 ? 5 : -5)).toFixed(1);
  const rows = Array.from({ length: 6 }, (_, i) =>
    [45.001 + i / 1000, 10, level(0, i), level(788, i)].join(),
  );
  await app.openFile('walk.csv', ['lat,lon,rssi_ridge,rssi_gw2', ...rows].join('\n'));
  await page.getByRole('dialog').getByLabel('rssi_gw2', { exact: true }).selectOption('Mill');
  await expect(page.getByRole('dialog')).toContainText('Surveys: 2');
  await app.accept();
  expect(await app.plan()).toMatchObject({
    survey: { transmitter: 'Ridge' },
    moreSurveys: [{ transmitter: 'Mill' }],
  });
  await app.button('Calibrate').click();
  await expect(page.getByRole('dialog')).toContainText('makes the error worse');
  await expect(app.button('Keep the plan as it is')).toHaveClass(/bg-accent/);
  await expect(app.button('Apply it anyway')).not.toHaveClass(/bg-accent/);
});
