import { comparisonCsv } from '../export/network/comparison-csv';
import { comparisonJson } from '../export/network/json';
import { compareScenarios, type Comparison } from '../network/comparison';
import {
  changeNotes,
  inAllNote,
  inAllText,
  isWorthListing,
  itemText,
  itemTitle,
} from '../network/comparison-wording';
import type { Plan } from '../plan/plan';
import { listIdleNotes, scenarioNotes, scenarioTitle } from '../plan/scenarios/wording';
import { ENGLISH, refuse, render } from '../text/message';
import { runSteps } from '../threads/checkpoint';
import { readArguments, type Command, type Flags } from './command';
import { PLAN_FLAGS, PLAN_TOPICS } from './flags/plan';
import { openPlan } from './open-plan';
import { byExtension, save } from './outputs';
import { note, print, printJson, printParagraph, table, withProgress } from './print';

function printComparison(stored: Plan, comparison: Comparison): void {
  const { scenarios, items } = comparison;
  stored.scenarios!.forEach((scenario, i) => {
    const notes = [...scenarioNotes(stored, scenario, ENGLISH), ...changeNotes(comparison, i + 1, ENGLISH)];
    printParagraph(`${scenario.name}: ${notes.map((each) => render(each)).join(' ')}`);
  });
  const inAll = inAllNote(comparison, ENGLISH);
  if (inAll) printParagraph(render(inAll));
  const listed = items.filter(isWorthListing);
  if (!listed.length) return;
  print(
    table([
      ['', ...scenarios.map(({ name }) => render(scenarioTitle(name))), 'In all'],
      ...listed.map((item) => [
        render(itemTitle(item)),
        ...scenarios.map((_, i) => itemText(item, i, ENGLISH)),
        inAllText(item, ENGLISH),
      ]),
    ]),
  );
  if (listed.length < items.length) print('\nReceivers that no scenario gains or loses are left out.');
}

const OPTIONS = {
  out: ['FILE.csv', 'Write each receiver, route and area in each scenario as a table.'],
  json: ['', 'Print the comparison as JSON.'],
} as const satisfies Flags;

export const compareCommand: Command = {
  usage: 'PROJECT [OPTIONS]',
  summary: 'Say what each scenario gains and loses, and what works in all.',
  example: ['understory example network > valley.json', 'understory compare valley.json'],
  options: OPTIONS,
  topics: PLAN_TOPICS,
  async run(args) {
    const { values, operands } = readArguments(args, { ...OPTIONS, ...PLAN_FLAGS }, 1);
    const write = values.out ? byExtension({ '.csv': comparisonCsv }, values.out) : undefined;
    const opened = await openPlan(operands[0], values);
    const stored = opened.scenario ? { ...opened.stored, scenarios: [opened.scenario] } : opened.stored;
    if (!stored.scenarios?.length)
      refuse('The plan has no scenarios. Add some in the app, or as "scenarios" in the project.');
    for (const idle of opened.scenario ? [] : listIdleNotes(stored)) note(`Warning: ${render(idle)}`);
    const comparison = await withProgress('Comparing', (onProgress) =>
      runSteps((onProgress) => compareScenarios({ ...opened, stored }, { onProgress }), { onProgress }),
    );
    if (values.out && write) await save([values.out, write(comparison)]);
    if (values.json) printJson(comparisonJson(comparison));
    else printComparison(stored, comparison);
  },
};
