import { chooseAdvised, linksJson } from '../export/json/links';
import { linksCsv } from '../export/links-csv';
import { predictLinks } from '../links/links';
import { isMesh, listMeshLinks, predictMesh, type Mesh } from '../links/mesh';
import type { LinkAnswer, LinkResult } from '../links/types';
import { verdictText, wordVerdict } from '../links/verdict';
import { meshNotes, statusNote } from '../links/wording';
import type { Plan } from '../plan/plan';
import { radioWarnings } from '../plan/radio-warnings';
import { answerLinks } from '../siting/answers';
import { ENGLISH, refuse, render } from '../text/message';
import { readArguments, type Command, type Flags } from './command';
import { PLAN_FLAGS, PLAN_TOPICS } from './flags/plan';
import { checkAllScenarios, openPlan } from './open-plan';
import { byExtension, save } from './outputs';
import { decibels, levelRange, note, print, printJson, printParagraph, table, withProgress } from './print';

function statusCell(link: LinkResult): string {
  const status = render(statusNote(link, { text: link.status }));
  return link.limitedBy ? `${status} at ${link.limitedBy}` : status;
}

function linksTable(links: LinkResult[]): string {
  const twoWay = links.some(({ back }) => back);
  const backCells = ({ back }: LinkResult) =>
    [back?.receivedDbm, back?.marginDb].map((db) => decibels(db ?? NaN));
  return table([
    [
      ...['From', 'To', 'Distance (m)', 'Trees', 'Signal (dBm)', 'Likely (dBm)', 'Margin (dB)'],
      ...(twoWay ? ['Back (dBm)', 'Back margin (dB)'] : []),
      'Status',
    ],
    ...links.map((link) => [
      link.transmitter,
      link.to.id,
      link.distanceM.toFixed(1),
      String(link.treesCrossed),
      ...(link.ways === 'back'
        ? ['-', '-', '-']
        : [decibels(link.receivedDbm), levelRange(link), decibels(link.marginDb)]),
      ...(twoWay ? backCells(link) : []),
      statusCell(link),
    ]),
  ]);
}

function printVerdicts(plan: Plan, answers: LinkAnswer[], count: number, mesh?: Mesh): void {
  if (mesh)
    printParagraph(
      meshNotes(mesh, ENGLISH)
        .map((each) => render(each))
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

const OPTIONS = {
  mesh: ['', 'List who hears whom among the transmitters. Default: if there is no receiver or relay.'],
  'all-scenarios': ['', 'Give advice that holds under the conditions of every scenario.'],
  out: ['FILE.csv', 'Write the links as a table.'],
  json: ['', 'Print the links as JSON.'],
} as const satisfies Flags;

export const linksCommand: Command = {
  usage: 'PROJECT [OPTIONS]',
  summary: 'Say whether each link will work, and what would make it.',
  example: ['understory example network > valley.json', 'understory links valley.json'],
  options: OPTIONS,
  topics: PLAN_TOPICS,
  async run(args) {
    const { values, operands } = readArguments(args, { ...OPTIONS, ...PLAN_FLAGS }, 1);
    const write = values.out ? byExtension({ '.csv': linksCsv }, values.out) : undefined;
    const opened = await openPlan(operands[0], values);
    checkAllScenarios(opened, values['all-scenarios']);
    const resolved = values['all-scenarios']
      ? { ...opened, siting: { ...opened.siting, allScenarios: true } }
      : opened;
    const { plan } = resolved;
    if (!resolved.transmitters.length) refuse('Every station is down in this scenario, so it has no links.');
    const own = values.mesh ? [] : predictLinks(resolved);
    // A relay's own feed says nothing of whether it joins the nodes.
    const told = !own.length || (!values.json && !plan.receivers.length && isMesh(resolved));
    const mesh = told
      ? await withProgress('Tracing', (onProgress) => predictMesh(resolved, { onProgress }))
      : undefined;
    const links =
      mesh && !own.length
        ? await withProgress('Listing', (onProgress) => listMeshLinks(resolved, mesh, onProgress))
        : own;
    if (mesh && !mesh.exact && !own.length)
      note('Of so many nodes, only the pairs in which one hears the other are listed.');
    for (const warning of radioWarnings(plan)) note(`Warning: ${render(warning)}`);
    if (!links.length && values.mesh)
      refuse('--mesh needs two stations on show that send and listen. Add some with --nodes FILE.');
    if (!links.length)
      refuse('The plan has no links. Add receivers and show a transmitter, or use "understory predict".');

    if (values.out && write) await save([values.out, write(plan, links)]);
    const answers = await answerLinks(resolved, chooseAdvised(resolved, own, mesh));
    if (values.json) return printJson(linksJson(resolved, links, answers));
    printVerdicts(plan, answers, mesh ? 0 : links.length, mesh);
    print(linksTable(links));
  },
};
