import { meets } from '../coverage/result';
import { statisticsOf, type Statistics } from '../coverage/statistics';
import { checkWritable, writeWhole } from '../node/files';
import { computeCoverage } from '../node/threads';
import { ENGLISH, formatNumber } from '../text/message';
import { readArguments, wholeNumber, type Command } from './command';
import { openPlan } from './open-plan';
import { OUTPUT_ENDINGS, writerFor } from './outputs';
import { note, print, printJson, table, withProgress } from './print';
import { TREES_FLAGS } from './read-flags';

const MOST_THREADS = 256;

const whole = (value: number) => formatNumber(value, ENGLISH, 0);
const percent = (share: number) => `${formatNumber(100 * share, ENGLISH, 1)} %`;

function warn({ extrapolated, thresholds, rimDbm }: Statistics): void {
  if (extrapolated.any)
    note(`Warning: ${percent(extrapolated.any)} of the map lies outside what the model was measured for.`);
  const cut = thresholds.map(({ thresholdDbm }) => thresholdDbm).filter((level) => meets(rimDbm, level));
  if (cut.length)
    note(
      `Warning: coverage at ${cut.join(', ')} dBm runs past the map's edge. Raise grid.radiusM to see all of it.`,
    );
}

export const coverageCommand: Command = {
  usage: 'PROJECT [--out FILE]... [--threads N] [--trees FILE] [--json]',
  summary: 'Compute the map, and the area that meets each threshold.',
  options: [
    [
      '--out FILE',
      `Write the map; the ending picks the format (${OUTPUT_ENDINGS.join(', ')}). May be repeated.`,
    ],
    ['--threads N', 'Compute on N threads. The result is the same for any number.'],
    ['--json', 'Print the statistics as JSON.'],
    ...TREES_FLAGS.help,
  ],
  async run(args) {
    const { values, operands } = readArguments(
      args,
      {
        out: { type: 'string', multiple: true },
        threads: { type: 'string' },
        json: { type: 'boolean' },
        ...TREES_FLAGS.config,
      },
      1,
    );
    const threads = values.threads ? wholeNumber(values.threads, '--threads', 1, MOST_THREADS) : undefined;
    const outputs = (values.out ?? []).map((path) => ({ path, write: writerFor(path) }));
    const plan = await openPlan(operands[0], values);
    for (const { path } of outputs) await checkWritable(path);

    const coverage = await withProgress('Computing', (onProgress) =>
      computeCoverage(plan, { threads, onProgress }),
    );
    for (const { path, write } of outputs) {
      await writeWhole(path, await write(plan, coverage));
      note(`Wrote ${path}`);
    }
    const statistics = statisticsOf(coverage, plan.thresholdsDbm);
    warn(statistics);
    const { cells, thresholds } = statistics;
    const { trees, computeMs } = coverage;
    if (values.json) return printJson({ cells, trees, computeMs, thresholds });
    print(`Cells: ${whole(cells)}   Trees: ${whole(trees)}   Time: ${whole(computeMs)} ms`);
    print(
      table([
        ['At least (dBm)', 'Area (m²)', 'Share'],
        ...thresholds.map(({ thresholdDbm, areaM2, fraction }) => [
          String(thresholdDbm),
          whole(areaM2),
          percent(fraction),
        ]),
      ]),
    );
  },
};
