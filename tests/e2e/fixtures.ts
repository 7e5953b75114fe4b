import { readFileSync } from 'node:fs';
import { deflateSync } from 'node:zlib';
import AxeBuilder from '@axe-core/playwright';
import { expect, test as base } from '@playwright/test';
import { PNG } from 'pngjs';
import { startWorld } from './world-services';

export { expect };

/** Marks one of the dozen or so short journeys that `npm test` runs. The others are left to `npm run test:long`. */
export const QUICK = { tag: '@quick' };

/** A project file with one 30 dBm transmitter at `position`. */
export const project = (position, more = {}) => ({
  format: 'understory',
  version: 1,
  name: 'Test plan',
  radio: { frequencyMHz: 169.87 },
  transmitters: [{ id: 'T1', position, heightM: 2 }],
  grid: { radiusM: 100, cellM: 1 },
  ...more,
});

/** The app as a user works it. */
export class App {
  constructor(page) {
    this.page = page;
    this.map = page.getByTestId('map');
    this.fault = page.getByTestId('fault');
  }

  async start(path = './') {
    await this.page.goto(path);
    await this.settled();
  }

  async settled() {
    await expect(this.page.getByTestId('task')).toHaveCount(0);
    await expect(this.map).toHaveAttribute('data-settled', 'true', { timeout: 60_000 });
    await this.page.evaluate(
      () => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))),
    );
  }

  async reload() {
    await expect(this.page.getByTestId('save-status')).toHaveText('Saved');
    await this.page.reload();
    await this.settled();
  }

  button = (name) => this.page.getByRole('button', { name, exact: true });
  section = (name) => this.page.getByRole('region', { name });
  field = (section, label) => this.section(section).getByLabel(label, { exact: true });
  tool = (name) => this.page.getByRole('toolbar').getByRole('button', { name }).click();

  async tab(name) {
    await this.page.getByRole('navigation').getByRole('button', { name }).click();
    await expect(this.page.locator('aside > div[aria-busy=true]')).toHaveCount(0);
  }

  async type(section, label, text) {
    await this.field(section, label).fill(text);
    await this.field(section, label).press('Enter');
  }

  async menu(name, item) {
    await this.page.getByRole('banner').getByRole('button', { name }).click();
    const wanted = this.page.getByRole('menuitem', { name: item });
    await expect(this.page.getByRole('menu')).toBeVisible();
    if (name === 'Export' && !(await wanted.count()))
      await this.page.getByRole('menuitem', { name: /^For other programs/ }).click();
    await wanted.click();
  }

  async search(text, option) {
    await this.button('Search a place').click();
    await this.page.getByRole('combobox', { name: 'Name, position or map link' }).fill(text);
    await this.page.getByRole('option', { name: option }).click();
  }

  /** Agrees to fetch the forest and hills, and waits for them. */
  async agree() {
    await this.button('Agree and fetch').click();
    await expect(this.map).toContainText('Canopy © Meta and WRI', { timeout: 60_000 });
    await expect(this.page.getByTestId('task')).toHaveCount(0, { timeout: 60_000 });
    await this.settled();
  }

  async newPlan() {
    await this.menu('New', 'Empty plan');
    await expect(this.page.getByLabel('Plan name')).toHaveValue('Untitled plan');
  }

  /** Answers the file chooser that `action` opens, with a path or with a name and its content. */
  async choose(action, name, content) {
    const [chooser] = await Promise.all([this.page.waitForEvent('filechooser'), action()]);
    await chooser.setFiles(
      content === undefined
        ? name
        : { name, mimeType: 'application/octet-stream', buffer: Buffer.from(content) },
    );
  }

  openFile = (name, content) => this.choose(() => this.menu('Open', 'Open a file'), name, content);

  /** Accepts the preview that is open. */
  async accept() {
    await this.page.getByRole('dialog').getByRole('button', { name: 'Import', exact: true }).click();
    await expect(this.page.getByRole('dialog')).toHaveCount(0);
    await this.settled();
  }

  async treeCount() {
    await this.settled();
    return parseInt((await this.page.getByTestId('tree-count').innerText()).replaceAll(',', ''));
  }

  /** A page that has not started opens on the plan, from a link, and is spared drawing the example first. */
  async open(plan) {
    if (this.page.url() === 'about:blank')
      return this.start(`./#plan=${deflateSync(JSON.stringify(plan)).toString('base64url')}`);
    // The plan that is open may have the same name.
    const openId = () => this.page.evaluate(() => sessionStorage.getItem('understory-plan'));
    const before = await openId();
    await this.openFile('plan.understory.json', JSON.stringify(plan));
    await expect.poll(openId, { intervals: [50] }).not.toBe(before);
    await expect(this.page.getByLabel('Plan name')).toHaveValue(plan.name);
    await this.settled();
  }

  async download(action) {
    const [file] = await Promise.all([this.page.waitForEvent('download', { timeout: 60_000 }), action()]);
    const path = await file.path();
    return { name: file.suggestedFilename(), path, text: readFileSync(path, 'utf8') };
  }

  exported = (item) => this.download(() => this.menu('Export', item));
  plan = async () => JSON.parse((await this.exported('Project file')).text);

  async centreOf(name) {
    const { x, y, width, height } = await this.page
      .getByRole('button', { name })
      .and(this.page.locator('[data-handle]'))
      .first()
      .boundingBox();
    return [x + width / 2, y + height / 2];
  }

  mast = () => this.centreOf(/^Transmitter/);

  async drag(from, to, steps = 6) {
    await this.page.mouse.move(...from);
    await this.page.mouse.down();
    await this.page.mouse.move(...to, { steps });
    await this.page.mouse.up();
  }

  /** The screen as it is drawn: a function from a pixel to its colour. */
  async pixels() {
    await this.page.mouse.move(1, 1);
    await this.settled();
    const { data, width } = PNG.sync.read(await this.page.screenshot({ scale: 'css' }));
    return (x, y) => [...data.subarray(4 * (Math.round(y) * width + Math.round(x))).subarray(0, 3)];
  }

  /** The read-out with the pointer on a pixel. */
  async readAt(x, y) {
    const readOut = this.page.getByTestId('read-out');
    await this.page.mouse.move(1, 1);
    await expect(readOut).toBeHidden();
    await this.page.mouse.move(x, y);
    const text = await readOut.innerText();
    const [level, trees, distance] = text.replace('−', '-').split(' · ');
    return {
      text,
      dbm: parseFloat(level),
      trees: parseInt(trees),
      distanceM: parseFloat(distance) * (distance.includes('km') ? 1000 : 1),
    };
  }
}

/** With `rules`, only those are checked. */
export async function expectAccessible(page, where = '', rules?: string[]) {
  const axe = new AxeBuilder({ page }).setLegacyMode().options({ resultTypes: ['violations'] });
  const { violations } = await (rules ? axe.withRules(rules) : axe).analyze();
  const serious = violations.filter(({ impact }) => impact === 'serious' || impact === 'critical');
  const found = serious.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html.slice(0, 200)}`));
  expect.soft(found, where).toEqual([]);
}

/** Viridis grows greener all the way from weak to strong. */
export const strength = ([, green]) => green;

export const keepOnLoopback = (context) =>
  context.route(/^https?:\/\/(?!127\.0\.0\.1[:/])/, (route) => route.abort());

export const test = base.extend({
  /** Starts the mock services, and points the browser at them. */
  start: async ({ context }, use) => {
    let world;
    await use(async (options) => {
      world = await startWorld(options);
      await world.pointAt(context);
      return world;
    });
    await world?.close();
  },
  /** Console errors that a test brings about on purpose. */
  expectedErrors: [/^$/, { option: true }],
  /** False spares software WebGL its work, in a journey that looks at no pixel. */
  drawn: [true, { option: true }],
  app: async ({ page, context, expectedErrors, drawn }, use) => {
    const errors = [];
    if (!drawn)
      await context.addInitScript(() => {
        for (const method of ['drawArrays', 'drawElements', 'clear'])
          WebGL2RenderingContext.prototype[method] = () => {};
      });
    await keepOnLoopback(context);
    // A new plan asks for its basemap. This one has nothing to draw.
    await context.route(/tiles\.openfreemap\.org\/styles/, (route) =>
      route.fulfill({
        json: { version: 8, sources: {}, layers: [] },
        headers: { 'Access-Control-Allow-Origin': '*' },
      }),
    );
    page.on('console', (message) => message.type() === 'error' && errors.push(message.text()));
    page.on('pageerror', (error) => errors.push(error.message));
    await use(new App(page));
    expect(errors.filter((text) => !expectedErrors.test(text))).toEqual([]);
  },
});
