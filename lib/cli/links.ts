import { linksCsv } from '../export/links-csv';
import { predictLinks } from '../links/links';
import { predictMesh, type Mesh } from '../links/mesh';
import type { LinkAnswer, LinkResult } from '../links/types';
import { verdictText, wordVerdict } from '../links/verdict';
import { meshNotes, statusNote } from '../links/wording';
import type { Plan } from '../plan/plan';
import { answerLinks, weakestFirst } from '../siting/answers';
import { ENGLISH, refuse, render } from '../text/message';
import { readArguments, type Command } from './command';
import { PLAN_FLAGS } from './flags/plan';
import { openPlan } from './open-plan';
import { byExtension, save } from './outputs';
import { decibels, levelRange, print, printJson, printParagraph, table } from './print';

/** Advice takes hundreds of predictions for each link, so only the weakest get it. */
const MAX_ADVISED = 20;

function statusCell(link: LinkResult): string {
  const status = render(statusNote(link, { text: link.status }));
  return link.limitedBy ? `${status} at ${link.limitedBy}` : status;
}

const linksTable = (links: LinkResult[]) =>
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
      statusCell(link),
    ]),
  ]);

function printVerdicts(plan: Plan, answers: LinkAnswer[], count: number, mesh?: Mesh): void {
  if (mesh)
    printParagraph(
      meshNotes(mesh, ENGLISH)
        .map((note) => render(note))
        .join(' '),
    );
  for (const each of answers) {
    const [longitude, latitude] = each.relay?.position.map((degrees) => degrees.toFixed(6)) ?? [];
    const place = each.relay ? ` The relay would stand at ${latitude}, ${longitude}.` : '';
    const verdict = wordVerdict(plan, each, ENGLISH);
    printParagraph(verdictText({ ...verdict, advice: verdict.advice + place }));
  }
  if (answers.length < count) printParagraph(`Those are the weakest ${answers.length} of ${count} links.`);
}

export const linksCommand: Command = {
  usage: 'PROJECT [--mesh] [--out FILE.csv] [--json] [OPTIONS]',
  summary: 'Say whether each link will work, and what would make it.',
  options: [
    ['--mesh', 'List who hears whom among the transmitters. Default: if there is no receiver or relay.'],
    ['--out FILE.csv', 'Write the links as a table.'],
    ['--json', 'Print the links as JSON.'],
    ...PLAN_FLAGS.help,
  ],

  async run(args) {
    const { values, operands } = readArguments(
      args,
      { mesh: { type: 'boolean' }, out: { type: 'string' }, json: { type: 'boolean' }, ...PLAN_FLAGS.config },
      1,
    );
    const write = values.out ? byExtension({ '.csv': linksCsv }, values.out) : undefined;
    const resolved = await openPlan(operands[0], values);
    const { plan, calibration } = resolved;
    const own = values.mesh ? [] : predictLinks(resolved);
    const mesh = own.length ? undefined : await predictMesh(resolved);
    const links = mesh?.links ?? own;
    if (!links.length && values.mesh)
      refuse('--mesh needs two transmitters on show. Add some with --nodes FILE.');
    if (!links.length)
      refuse('The plan has no links. Add receivers and show a transmitter, or use "understory predict".');

    if (values.out && write) await save([values.out, write(plan, links)]);
    const answers = await answerLinks(resolved, (mesh?.bridges ?? weakestFirst(links)).slice(0, MAX_ADVISED));
    if (values.json)
      return printJson(
        links.map((link) => {
          const found = answers.find((each) => each.link === link);
          const verdict = wordVerdict(plan, found ?? { link, lowestM: {}, calibration }, ENGLISH);
          const { lowestM, gainDb, relay } = found ?? {};
          return {
            ...link,
            verdict: verdictText(found ? verdict : { ...verdict, advice: '' }),
            lowestM,
            gainDb,
            relay,
          };
        }),
      );
    printVerdicts(plan, answers, mesh ? 0 : links.length, mesh);
    print(linksTable(links));
  },
};
