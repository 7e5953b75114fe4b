import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from './fixtures';

test.use({ drawn: false });

const FOLDER = 'lib/text/pt-br';
const PHRASES = Object.assign(
  {},
  ...readdirSync(FOLDER)
    .filter((name) => name.endsWith('.json'))
    .map((name) => JSON.parse(readFileSync(`${FOLDER}/${name}`, 'utf8'))),
);
const wordsOf = (texts) =>
  new Set(
    texts
      .join(' ')
      .replace(/\{\w+\}/g, ' ')
      .toLowerCase()
      .match(/\p{L}{3,}/gu),
  );
const PORTUGUESE = wordsOf(Object.values(PHRASES));
const ENGLISH_ONLY = [...wordsOf(Object.keys(PHRASES))].filter((word) => !PORTUGUESE.has(word));

/** Every text and label in the page, in closed sections and lists too. */
const textsOf = (page) =>
  page.evaluate(() =>
    [...document.querySelectorAll('body *:not(script, style, [lang], [role=menuitemradio])')].flatMap(
      (element) => [
        ...[...element.childNodes].filter(({ nodeType }) => nodeType === 3).map(({ data }) => data),
        ...['aria-label', 'title', 'placeholder'].map((name) => element.getAttribute(name) ?? ''),
      ],
    ),
  );

test.use({ locale: 'pt-BR' });

test('Portuguese follows the browser, leaves no English, and yields to the switch', async ({ app, page }) => {
  await app.start();
  await expect(page.locator('html')).toHaveAttribute('lang', 'pt-BR');
  await app.tab(PHRASES['To cover']);
  await app.button(PHRASES['Add a receiver']).click();
  await page.mouse.click(900, 400);
  await app.settled();
  const texts = [];
  for (const tab of ['Radios', 'Land', 'To cover', 'Results', 'Research']) {
    await app.tab(PHRASES[tab]);
    texts.push(...(await textsOf(page)));
  }
  await app.button(PHRASES.Layers).click();
  texts.push(...(await textsOf(page)));
  for (const menu of ['New', 'Open', 'Export']) {
    await page.getByRole('banner').getByRole('button', { name: PHRASES[menu] }).click();
    texts.push(...(await textsOf(page)));
    await page.keyboard.press('Escape');
  }
  const chooser = () => app.menu(PHRASES.Open, PHRASES['Open a file…']);
  await app.choose(chooser, 'ruim.understory.json', '{"format":"understory","version":1}');
  texts.push(await app.fault.innerText());
  const seen = wordsOf(texts);
  expect(ENGLISH_ONLY.filter((word) => seen.has(word))).toEqual([]);

  await app.tab(PHRASES.Radios);
  await expect(page.getByLabel(PHRASES.Frequency, { exact: true })).toHaveValue('169,87');
  const exported = async (name) => (await app.download(() => app.menu(PHRASES.Export, PHRASES[name]))).text;
  expect(await exported('HTML report')).toMatch(/lang="pt-BR"[^]*169,87/);
  const data = await exported('GeoJSON report');

  await app.button(PHRASES['Language, units and theme']).click();
  await page.getByRole('menuitemradio', { name: 'English' }).click();
  await expect(page.getByLabel('Frequency', { exact: true })).toHaveValue('169.87');
  await expect(page.getByRole('button', { name: /^Transmitter / })).not.toHaveCount(0);
  await app.reload();
  await expect(page.locator('html')).toHaveAttribute('lang', 'en');
  expect((await app.exported('GeoJSON report')).text === data).toBe(true);
});
