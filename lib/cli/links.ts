import { linksCsv } from '../export/links-csv';
import { predictLinks } from '../links/links';
import { refuse } from '../text/message';
import { readArguments, type Command } from './command';
import { openPlan } from './open-plan';
import { byExtension, save } from './outputs';
import { PLAN_FLAGS } from './plan-flags';
import { decibels, levelRange, print, printJson, table } from './print';

export const linksCommand: Command = {
  usage: 'PROJECT [--out FILE.csv] [--json] [OPTIONS]',
  summary: "List the link to each of the project's receivers and relays.",
  options: [
    ['--out FILE.csv', 'Write the links as a table.'],
    ['--json', 'Print the links as JSON.'],
    ...PLAN_FLAGS.help,
  ],
  async run(args) {
    const { values, operands } = readArguments(
      args,
      { out: { type: 'string' }, json: { type: 'boolean' }, ...PLAN_FLAGS.config },
      1,
    );
    const write = values.out ? byExtension({ '.csv': linksCsv }, values.out) : undefined;
    const plan = await openPlan(operands[0], values);
    const links = predictLinks(plan);
    if (!links.length)
      refuse('The plan has no links. Add receivers and show a transmitter, or use "understory predict".');
    if (values.out && write) await save([values.out, write(plan)]);
    if (values.json) return printJson(links);
    print(
      table([
        ['From', 'To', 'Distance (m)', 'Trees', 'Signal (dBm)', 'Likely (dBm)', 'Margin (dB)', 'Status'],
        ...links.map((link) => [
          link.transmitter,
          link.to.id,
          link.distanceM.toFixed(1),
          String(link.treesCrossed),
          decibels(link.receivedDbm),
          levelRange(link),
          decibels(link.marginDb),
          link.limitedBy ? `${link.status} at ${link.limitedBy}` : link.status,
        ]),
      ]),
    );
  },
};
