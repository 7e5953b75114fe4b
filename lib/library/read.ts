import type { Answer, Doubt } from '../import/answers';
import type { OpenedFile, Reading } from '../import/reading';
import type { NamedBytes } from '../import/table';
import { withSidecars } from '../node/sidecars';
import { aboutFile, InputError, msg, refuse, render, type Message } from '../text/message';
import { hasOption, type OptionKind } from './options';

/** The answers that are not options of the same name. */
const OPTIONS: Partial<Record<Answer, string>> = {
  position: 'columns.x and columns.y',
  diameter: 'columns.diameter',
  circumference: 'columns.circumference',
  height: 'columns.height',
  heightColumn: 'columns.height',
  plotColumn: 'columns.plot',
  level: 'columns.level',
  distance: 'columns.distance',
  senderColumn: 'columns.sender',
  fromColumn: 'columns.from',
  toColumn: 'columns.to',
  antennaHeightUnit: 'heightUnit',
};

function withOptions(kind: OptionKind, doubt: Doubt): Message {
  const names = (doubt.answers ?? [])
    .map((answer) => OPTIONS[answer] ?? answer)
    .filter((name) => hasOption(kind, name));
  return names.length ? msg('{doubt} Option: {names}.', { doubt, names: names.join(', or ') }) : doubt;
}

/** A log of thousands of rows may skip as many. */
const MAX_SKIPPED = 20;

/**
 * Reads a file with its sidecars. A question becomes an error that names the option to give, and so does a file of which
 * nothing can be used.
 */
export async function readFile<Options, Result extends Reading>(
  kind: OptionKind,
  path: string,
  open: (files: NamedBytes[]) => Promise<OpenedFile<Options, Result>>,
  options: Options,
  isUseful: (reading: Result) => unknown,
): Promise<Result> {
  const files = await withSidecars(path);
  return aboutFile(path, async () => {
    const reading = await (await open(files))(options);
    const { question, skipped } = reading;
    if (question) throw new InputError(withOptions(kind, question.message));
    const warnings = [
      ...skipped.slice(0, MAX_SKIPPED).map((each) => msg('Skipped row {row}: {reason}', each)),
      ...(skipped.length > MAX_SKIPPED
        ? [msg('Skipped {count} more rows.', { count: skipped.length - MAX_SKIPPED })]
        : []),
      ...reading.warnings.map((warning) => withOptions(kind, warning)),
    ];
    if (isUseful(reading)) return { ...reading, warnings };
    const doubts = [...warnings.slice(0, Math.min(1, skipped.length)), ...reading.warnings];
    return refuse('Nothing in it can be used. {doubts}', {
      doubts: doubts.map((each) => render(each)).join(' ') || 'Choose another file or layer.',
    });
  });
}
