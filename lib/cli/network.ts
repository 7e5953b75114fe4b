import { terrainDoubts } from '../analysis/terrain-origins';
import { networkJson } from '../export/network/json';
import { receiversCsv } from '../export/receivers-csv';
import { designOf, withEdit, withOutdated } from '../land/resolve';
import { leftOutNotes } from '../links/wording';
import { jobNotes } from '../network/job';
import { studyNetwork, type Network } from '../network/network';
import type { Hearing, ReceiverCover } from '../network/receivers';
import type { RouteCover } from '../network/routes';
import { failureNotes, flightNotes, gravestFirst, networkNotes } from '../network/wording';
import { parseProject } from '../plan/file/parse';
import { requireTransmitter, type Plan } from '../plan/plan';
import { radioWarnings } from '../plan/radio-warnings';
import { ENGLISH, refuse, render, type Message } from '../text/message';
import { readArguments, type Command, type Flags } from './command';
import { NETWORK_FLAGS, networkChanges } from './flags/network';
import { PLAN_FLAGS, PLAN_TOPICS } from './flags/plan';
import { openPlan } from './open-plan';
import { byExtension, save } from './outputs';
import { withPlaces } from './place/inputs';
import { decibels, note, print, printJson, printParagraph, table, withProgress } from './print';

const gapsTable = (routes: RouteCover[]): string =>
  table([
    ['Gap in', 'From (km)', 'To (km)', 'Length (m)'],
    ...routes.flatMap(({ name, gaps }) =>
      gaps.map(({ fromM, toM }) => [
        name,
        (fromM / 1000).toFixed(2),
        (toM / 1000).toFixed(2),
        (toM - fromM).toFixed(0),
      ]),
    ),
  ]);

function receiversTable(receivers: ReceiverCover[]): string {
  const isLoraWan = receivers[0].spreadingFactor !== undefined;
  const cells = (hearing?: Hearing) => [hearing?.station ?? '-', decibels(hearing?.marginDb ?? NaN)];
  return table([
    [
      'Receiver',
      'Heard by',
      'Best',
      'Margin (dB)',
      'Second',
      'Margin (dB)',
      ...(isLoraWan ? ['SF', 'Airtime (ms)'] : []),
    ],
    ...receivers.map(({ id, heardBy, best, second, spreadingFactor, airtimeMs }) => [
      ...[id, String(heardBy.length), ...cells(best), ...cells(second)],
      ...(isLoraWan ? [String(spreadingFactor ?? '-'), airtimeMs?.toFixed(0) ?? '-'] : []),
    ]),
  ]);
}

function printNetwork(plan: Plan, network: Network): void {
  const { routes, receivers, stations } = network;
  const say = (notes: Message[]) => notes.map((each) => render(each)).join(' ');
  for (const notes of [jobNotes(plan, network), ...networkNotes(network, ENGLISH)])
    printParagraph(say(notes));
  if (stations.length)
    print(
      table(
        gravestFirst(stations).map((station) => [say(failureNotes(station, ENGLISH))]),
        'padEnd',
      ),
    );
  if (routes.some(({ gaps }) => gaps.length)) print(`\n${gapsTable(routes)}`);
  if (receivers.length) print(`\n${receiversTable(receivers)}`);
}

const OPTIONS = {
  ...NETWORK_FLAGS,
  out: ['FILE.csv', 'Write the receivers as a table.'],
  json: ['', 'Print the result as JSON.'],
} as const satisfies Flags;

export const networkCommand: Command = {
  usage: 'PROJECT [OPTIONS]',
  summary: 'Say what is covered, who hears each receiver, and what each failure would cut off.',
  example: ['understory example network > valley.json', 'understory network valley.json'],
  options: OPTIONS,
  topics: PLAN_TOPICS,
  async run(args) {
    const { values, operands } = readArguments(args, { ...OPTIONS, ...PLAN_FLAGS }, 1);
    const write = values.out ? byExtension({ '.csv': receiversCsv }, values.out) : undefined;
    const changeNetwork = networkChanges(values);
    let added = 0;
    const opened = await openPlan(operands[0], values, Boolean(values.routes), {
      async prepare(read) {
        if (!values.nodes) requireTransmitter(read);
        const filled = await withPlaces(read, values);
        added = filled.added;
        return [added ? parseProject(filled.plan) : read];
      },
    });
    const design = designOf(opened);
    const changed = changeNetwork(design, added);
    requireTransmitter(changed);
    const resolved =
      changed === design ? opened : withOutdated(withEdit(opened, changed), opened.calibration?.outdated);
    const { plan } = resolved;
    if (write && !plan.receivers.length) refuse('The plan has no receivers to write a table of. Add some.');
    const network = await withProgress('Tracing', (onProgress) => studyNetwork(resolved, { onProgress }));
    for (const warning of [
      ...radioWarnings(plan),
      ...leftOutNotes(network.leftOut),
      ...terrainDoubts(plan),
      ...flightNotes(plan, ENGLISH),
    ])
      note(`Warning: ${render(warning)}`);
    if (values.out && write) await save([values.out, write(plan, network.receivers)]);
    if (values.json) printJson(networkJson(network));
    else printNetwork(plan, network);
  },
};
