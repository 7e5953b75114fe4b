import { expect, project, strength, QUICK, test } from './fixtures';

test(
  'a newcomer moves the transmitter, plants a tree, sees its shadow and downloads the report',
  QUICK,
  async ({ app, page }) => {
    await app.start();
    await expect(page.getByLabel('Plan name')).toHaveValue(/synthetic/);
    const from = await app.mast();
    const [x, y] = [from[0] - 120, from[1] + 90];
    await app.drag(from, [x, y]);
    const before = await app.pixels();
    const open = await app.readAt(x - 160, y + 120);
    expect(open.trees).toBe(0);

    await app.tool('Tree');
    await page.mouse.click(x - 28, y + 21);
    const after = await app.pixels();
    const darkening = (dx, dy) => strength(before(x + dx, y + dy)) - strength(after(x + dx, y + dy));
    expect(darkening(-160, 120)).toBeGreaterThan(30);
    expect(darkening(-160, 80)).toBe(0);
    expect((await app.readAt(x - 160, y + 120)).trees).toBe(1);

    const { name, text } = await app.exported('GeoJSON report');
    const kinds = JSON.parse(text).features.map(({ properties }) => properties.kind);
    expect(name).toBe('brazil-nut-grove-synthetic.geojson');
    expect(
      ['coverage', 'transmitter', 'tree'].map((kind) => kinds.filter((other) => other === kind).length),
    ).toEqual([3, 1, 421]);

    const plan = await app.plan();
    await app.newPlan();
    await app.openFile(name, text);
    await expect(page.getByLabel('Plan name')).toHaveValue(/synthetic/);
    expect(await app.plan()).toEqual(plan);
  },
);

test('a drag is one undo step, and trees are dragged, box-selected, edited and deleted', async ({
  app,
  page,
}) => {
  await app.open(project([10, 45]));
  const [x, y] = await app.mast();
  await app.drag([x, y], [x + 60, y]);
  await page.keyboard.press('Control+z');
  await expect(app.field('Transmitter', 'Position')).toHaveValue('45; 10');
  await expect(app.button('Undo')).toBeDisabled();

  await app.tool('Tree');
  for (const dx of [100, 140, 260]) await page.mouse.click(x + dx, y + 100);
  await app.tool('Select');
  await app.drag([x + 260, y + 100], [x + 200, y - 100]);
  await app.button('Select many trees').click();
  await app.drag([x + 80, y + 80], [x + 280, y + 120]);
  await app.type('Selected: 2 trees', 'Trunk diameter', '55,5');
  expect((await app.plan()).trees.map(({ diameterCm, position }) => [diameterCm, position[1] > 45])).toEqual([
    [55.5, false],
    [55.5, false],
    [30, true],
  ]);
  await page.keyboard.press('Delete');
  await expect(page.getByTestId('tree-count')).toHaveText('1 tree');
  await app.tool('Erase');
  await page.mouse.click(x + 200, y - 100);
  await expect(page.getByTestId('tree-count')).toHaveText('0 trees');
  for (const name of ['Undo', 'Undo', 'Redo']) await app.button(name).click();
  await expect(page.getByTestId('tree-count')).toHaveText('1 tree');
});

test('a plan can be made with the keyboard alone', async ({ app, page }) => {
  await app.start();
  await app.newPlan();
  await app.type('Transmitter', 'Position', '3°04′48″S 59°55′48″W');
  await expect(app.field('Transmitter', 'Position')).toHaveValue('-3.08; -59.93');
  await page.locator('canvas').press('t');
  await page.keyboard.press('Enter');
  await page.getByRole('button', { name: 'Transmitter T1' }).press('Shift+ArrowLeft');
  const { trees, transmitters } = await app.plan();
  expect(trees).toHaveLength(1);
  expect(transmitters[0].position[0]).toBeLessThan(-59.93);
  expect(transmitters[0].position[1]).toBeCloseTo(-3.08, 6);
});
