import type { Mapper } from '../coverage/engine';
import { exportPlan, type ExportFile, type ExportOptions } from '../export';
import { EXPORTS, type ExportEnding } from '../export/writers';
import { checkWritable } from '../node/files';
import { writeWhole, type FileToWrite } from '../node/write-whole';
import type { Plan } from '../plan/plan';
import { LANGUAGE_TAGS, LANGUAGES } from '../text/languages';
import { aboutFile, excerpt, type Language } from '../text/message';
import { UsageError } from './command';
import { note, withProgress } from './print';

interface Output {
  path: string;
  ending: ExportEnding;
}

export const OUTPUT_ENDINGS = Object.keys(EXPORTS) as ExportEnding[];

function endingOf<Ending extends string>(endings: Ending[], path: string): Ending {
  const ending = endings.find((known) => path.toLowerCase().endsWith(known));
  if (!ending)
    throw new UsageError(`${path}: The ending picks the format. Use one of: ${endings.join(', ')}.`);
  return ending;
}

export const byEnding = <Format>(formats: Record<string, Format>, path: string): Format =>
  formats[endingOf(Object.keys(formats), path)];

export const outputAt = (path: string): Output => ({ path, ending: endingOf(OUTPUT_ENDINGS, path) });

export function languageOf(typed = 'en'): Promise<Language> {
  const tag = LANGUAGE_TAGS.find((known) => known.toLowerCase() === typed.toLowerCase());
  if (!tag)
    throw new UsageError(`--language is "${excerpt(typed)}", but must be ${LANGUAGE_TAGS.join(' or ')}.`);
  return LANGUAGES[tag].load();
}

/** The output's own ending stays as it was typed, since GDAL looks for MAP.PNG.aux.xml beside MAP.PNG. */
const pathOf = ({ path, ending }: Output, file: ExportFile): string =>
  file.ending.startsWith(ending)
    ? path + file.ending.slice(ending.length)
    : path.slice(0, -ending.length) + file.ending;

export async function save(...files: FileToWrite[]): Promise<void> {
  for (const [path] of files) await checkWritable(path);
  await writeWhole(files);
  for (const [path] of files) note(`Wrote ${path}`);
}

/** Makes every file before it writes any, so that a refusal leaves no mix of old and new. */
export async function writeOutputs(
  outputs: Output[],
  plan: Plan,
  mapper: Mapper,
  options: ExportOptions,
): Promise<void> {
  const files = new Map<string, ExportFile['content']>();
  for (const output of outputs) {
    const made = await aboutFile(output.path, () =>
      withProgress(`Making ${output.ending}`, (onProgress) =>
        exportPlan(output.ending, plan, mapper, { ...options, onProgress }),
      ),
    );
    for (const file of made) files.set(pathOf(output, file), file.content);
  }
  await save(...files);
}
