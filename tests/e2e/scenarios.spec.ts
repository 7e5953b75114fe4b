import { serializeProject } from '@/lib/plan/file/serialize';
import { repeaterJob, sensorJob } from '../scenarios/jobs';
import { smallNetwork } from '../scenarios/support';
import { at } from '../support/plans';
import { expect, expectAccessible, test } from './fixtures';

test.use({ drawn: false });

const asFile = (plan) => JSON.parse(serializeProject(plan));
const plain = (text) => text.replace(/\s+/g, ' ').trim();

test('a season is added, compared and planned for, and is there after a reload', async ({ app, page }) => {
  await app.open(asFile(smallNetwork({ receivers: [{ id: 'Hut', position: at(800, 150) }], areas: [] })));
  await app.tab('Results');
  await page.getByLabel('Add a scenario').selectOption('Some years of growth');
  await app.type('Scenarios', 'Years of growth', '15');
  await expect(page.getByLabel('Scenario on show')).toHaveValue('In year 15');
  await expect(app.section('Scenarios')).toContainText(/It loses 1 receiver and .* of route/);
  await app.button('Compare in the table').click();
  await page.getByLabel('Advice and sites must hold in all scenarios').check();
  await expectAccessible(page);

  await page.getByRole('row', { name: /Hut/ }).getByRole('button').first().click();
  await expect(page.getByLabel('Scenario on show')).toHaveValue('');
  const verdict = page.getByTestId('verdict');
  await expect(verdict).toContainText(/It does not pass in every scenario.*weakest in “In year 15”/);
  await verdict.getByRole('button', { name: /^Raise East/ }).click();
  await expect(verdict).toContainText('It passes in all scenarios.');
  await expect(app.section('Scenarios')).toContainText('This much works in all scenarios: 1 of 1 receiver');

  await app.menu('Export', /^For the crew/);
  const schedule = await app.download(() =>
    page.getByRole('menuitem', { name: /^Schedule as a table/ }).click(),
  );
  expect([schedule.name, schedule.text.split('\r\n').length]).toEqual(['synthetic-woods-schedule.csv', 5]);
  await app.reload();
  await expect(page.getByLabel('Scenario on show').getByRole('option')).toHaveText([
    'As planned',
    'In year 15',
  ]);
});

/** How many pages it prints with some parts left out. */
async function countPages(report, without) {
  await report.addStyleTag({ content: `${without} { display: none }` });
  return (await report.pdf({ preferCSSPageSize: true })).toString('latin1').match(/\/Type \/Page\b/g).length;
}

const JOBS = [
  {
    name: 'repeaters, in Portuguese',
    job: repeaterJob,
    locale: 'pt-BR',
    words: ['Abrir', 'Resultados', 'A função da rede', 'Se uma estação falhar', 'Exportar'],
    advice: /eleve .* a \d+(,5)? m/,
    inspectWeakest: ({ page }) => page.getByRole('button', { name: /↔ Nursery/ }).click(),
  },
  {
    name: 'sensors, in feet',
    job: sensorJob,
    locale: 'en-US',
    words: ['Open', 'Results', 'The whole job', 'If a station fails', 'Export'],
    advice: /raise .* to \d+ ft/,
    async inspectWeakest({ page }) {
      await page.getByRole('button', { name: 'All 150 in the table' }).click();
      await page.getByLabel('Filter by name').fill('Soil 119');
      await page
        .getByRole('row', { name: /Soil 119/ })
        .getByText(/^fails/)
        .click();
    },
  },
];

for (const { name, job, locale, words, advice, inspectWeakest } of JOBS)
  test.describe(name, () => {
    test.use({ locale });
    test('the report says what the screen does, in eight pages or fewer', async ({ app, page, context }) => {
      const [open, results, wholeJob, failures, exporting] = words;
      await app.start();
      await app.choose(
        () => app.menu(open, /arquivo…|file…/),
        'plan.understory.json',
        serializeProject(job()),
      );
      await expect(page.getByRole('banner').getByRole('textbox')).toHaveValue(/^Synthetic (con|res)/);
      await app.tab(results);
      const list = page.getByRole('radiogroup');
      await expect(list).toHaveAttribute('aria-busy', 'false', { timeout: 60_000 });
      const onScreen = [
        ...(await app.section(wholeJob).locator('p, tr').allInnerTexts()),
        ...(await list.locator('label > span > span').allInnerTexts()),
        await list.locator('+ p').innerText(),
        ...(await app.section(failures).getByRole('listitem').allInnerTexts()),
      ];
      await inspectWeakest(app);
      const verdict = page.getByTestId('verdict');
      await expect(verdict).toContainText(/relay \d|repetidora a \d/, { timeout: 60_000 });
      onScreen.push(...(await verdict.locator('p').allInnerTexts()));
      expect(onScreen.length).toBeGreaterThan(18);
      expect(onScreen.join()).toMatch(advice);

      const { text } = await app.download(() => app.menu(exporting, /HTML/));
      const report = await context.newPage();
      await report.setContent(text);
      const printed = plain(await report.getByRole('main').innerText());
      // The report adds where a relay would stand, so sentences are compared one by one.
      const sentences = onScreen.flatMap((each) => plain(each).split(/(?<=\.) /));
      expect(sentences.filter((sentence) => !printed.includes(sentence))).toEqual([]);
      expect(await countPages(report, '.appendix')).toBeLessThanOrEqual(8);
      expect(await countPages(report, '.first ~ *')).toBe(1);
    });
  });
