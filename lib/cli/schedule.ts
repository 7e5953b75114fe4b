import { scheduleSites } from '../export/network/schedule';
import { SCHEDULE_WRITERS } from '../export/network/schedule-files';
import { siteNote } from '../export/network/schedule-wording';
import type { FileToWrite } from '../node/write-whole';
import { metres, render, sizeText } from '../text/message';
import { readArguments, type Command, type Flags } from './command';
import { PLAN_FLAGS, PLAN_TOPICS } from './flags/plan';
import { openPlan } from './open-plan';
import { byExtension, loadLanguage, save, WORDING_FLAGS } from './outputs';
import { print, printJson, table } from './print';

const OPTIONS = {
  out: ['FILE...', 'Write the schedule as a table (.csv), or as waypoints (.gpx).'],
  ...WORDING_FLAGS,
  json: ['', 'Print the sites as JSON.'],
} as const satisfies Flags;

export const scheduleCommand: Command = {
  usage: 'PROJECT [OPTIONS]',
  summary: 'List what must be built at each site: mast, cable, antennas and bearings.',
  example: ['understory example network > valley.json', 'understory schedule valley.json --out sites.gpx'],
  options: OPTIONS,
  topics: PLAN_TOPICS,
  async run(args) {
    const { values, operands } = readArguments(args, { ...OPTIONS, ...PLAN_FLAGS }, 1);
    const outputs = (values.out ?? []).map((path) => ({ path, write: byExtension(SCHEDULE_WRITERS, path) }));
    const language = await loadLanguage(values);
    const resolved = await openPlan(operands[0], values);
    const sites = scheduleSites(resolved);
    await save(
      ...outputs.map(({ path, write }): FileToWrite => [path, write(resolved.plan, sites, language)]),
    );
    if (values.json) return printJson(sites);
    const rows = sites.map((site) => [
      site.name,
      ...site.position.toReversed().map((degrees) => degrees.toFixed(6)),
      site.groundM === undefined ? '-' : sizeText(metres(site.groundM), language),
      render(siteNote(site, language), language),
    ]);
    print(table([['Site', 'Latitude', 'Longitude', 'Ground', 'To build'], ...rows], 'padEnd'));
  },
};
