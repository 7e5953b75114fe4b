import type { ComparedItem } from '../../network/comparison';
import {
  amountText,
  changeNotes,
  changeText,
  inAllNote,
  inAllText,
  isWorthListing,
  itemText,
  itemTitle,
  KIND_NAMES,
} from '../../network/comparison-wording';
import { JOB_COLOURS, type JobState } from '../../network/job';
import { idleNote, scenarioNotes, scenarioTitle } from '../../plan/scenarios/wording';
import { msg, type Message } from '../../text/message';
import { element, section, shortened, swatch, table, type Column, type Content } from './markup';
import type { Subject } from './subject';

const JOB_WORDS: Record<JobState, Message> = {
  done: msg('done'),
  partly: msg('in part'),
  undone: msg('not done'),
};

/** As many scenarios as fit the page side by side. A larger table goes on below. */
const COLUMNS = 5;
const MAX_LETTERS = 24;

/** A row for the plan and for each scenario. */
export function scenarioSection({
  resolved: { stored },
  comparison,
  say,
  sayAll,
  language,
}: Subject): Content {
  if (!comparison) return undefined;
  const { scenarios, totals } = comparison;
  const inAll = inAllNote(comparison, language);
  const own = (i: number) => stored.scenarios![i - 1];
  return section(
    scenarios.length > COLUMNS + 1 ? 'scenarios' : 'scenarios.together',
    say(msg('Scenarios')),
    inAll && element('p.lead', say(inAll)),
    table(
      [...scenarios.keys()],
      [
        {
          heading: say(msg('Scenario')),
          kind: 'name',
          cell: (i) => [
            element('strong', say(scenarioTitle(scenarios[i].name))),
            i > 0 &&
              element(
                'small',
                sayAll([...scenarioNotes(stored, own(i), language), idleNote(stored, own(i)) ?? []].flat()),
              ),
            element('div', sayAll(changeNotes(comparison, i, language))),
          ],
        },
        ...totals.map((each): Column<number> => ({
          heading: say(KIND_NAMES[each.kind]),
          kind: 'number',
          cell: (i) => amountText(each, each.results[i].works, language),
        })),
        {
          heading: say(msg('The whole job')),
          kind: 'word',
          cell(i) {
            const { job } = scenarios[i];
            return job ? [swatch(JOB_COLOURS[job], 'dot'), say(JOB_WORDS[job])] : '–';
          },
        },
      ],
    ),
  );
}

/** Each route and area, and each receiver that some scenario gains or loses. */
export function scenarioItemSection({ comparison, say, language }: Subject): Content {
  const items = comparison?.items.filter(isWorthListing) ?? [];
  if (!comparison || !items.length) return undefined;
  const columns = comparison.scenarios.map(({ name }, i): Column<ComparedItem> => ({
    heading: shortened(say(scenarioTitle(name)), MAX_LETTERS),
    kind: 'number',
    cell(item) {
      const change = changeText(item, item.results[i], language);
      return [itemText(item, i, language), change && element('small', change)];
    },
  }));
  return section(
    'changes',
    say(msg('What each scenario changes')),
    element(
      'p.lead',
      say(
        msg('A receiver is listed if some scenario gains or loses it, with the margin of its best station.'),
      ),
    ),
    Array.from({ length: Math.ceil(columns.length / COLUMNS) }, (_, part) =>
      table(items, [
        { heading: say(msg('Name')), kind: 'name', cell: (item) => say(itemTitle(item)) },
        ...columns.slice(part * COLUMNS, (part + 1) * COLUMNS),
        { heading: say(msg('Works in all')), kind: 'number', cell: (item) => inAllText(item, language) },
      ]),
    ),
  );
}
