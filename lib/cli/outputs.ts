import { readFile } from 'node:fs/promises';
import type { CoverageEngine } from '../coverage/engine';
import { exportPlan, type ExportOptions } from '../export';
import { STYLE_MARK } from '../export/style/qgis';
import { EXPORT_EXTENSIONS, WRITERS, type ExportExtension, type ExportFile } from '../export/writers';
import type { ResolvedPlan } from '../land/resolve';
import { checkWritable } from '../node/files';
import { writeWhole, type FileToWrite } from '../node/write-whole';
import { LANGUAGES } from '../text/languages';
import { aboutFile, excerpt, LANGUAGE_TAGS, type Language } from '../text/message';
import { UsageError, type Flags } from './command';
import { flagReaders } from './flags/read';
import { note, withProgress } from './print';

interface Output {
  path: string;
  extension: ExportExtension;
}

function matchExtension<Extension extends string>(extensions: Extension[], path: string): Extension {
  const extension = extensions.find((known) => path.toLowerCase().endsWith(known));
  if (!extension)
    throw new UsageError(`${path}: The extension picks the format. Use one of: ${extensions.join(', ')}.`);
  return extension;
}

export const byExtension = <Format>(formats: Record<string, Format>, path: string): Format =>
  formats[matchExtension(Object.keys(formats), path)];

export const outputAt = (path: string): Output => ({
  path,
  extension: matchExtension(EXPORT_EXTENSIONS, path),
});

const UNITS = ['metric', 'imperial'] as const;

export const WORDING_FLAGS = {
  language: [LANGUAGE_TAGS.join('|'), "The language of an HTML report, and of a schedule's waypoints."],
  units: [UNITS.join('|'), 'Their units. Other formats are the same in any language and units.'],
} as const satisfies Flags;

export async function loadLanguage(values: { language?: string; units?: string }): Promise<Language> {
  const { language: typed = 'en' } = values;
  const tag = LANGUAGE_TAGS.find((known) => known.toLowerCase() === typed.toLowerCase());
  if (!tag)
    throw new UsageError(`--language is "${excerpt(typed)}", but must be ${LANGUAGE_TAGS.join(' or ')}.`);
  const imperial = flagReaders(values).oneOf('units', UNITS) === 'imperial';
  return { ...(await LANGUAGES[tag].load()), imperial };
}

/** The output's own extension stays as it was typed, since GDAL looks for MAP.PNG.aux.xml beside MAP.PNG. */
const pathOf = ({ path, extension }: Output, file: ExportFile): string =>
  file.extension.startsWith(extension)
    ? path + file.extension.slice(extension.length)
    : path.slice(0, -extension.length) + file.extension;

export async function save(...files: FileToWrite[]): Promise<void> {
  for (const [path] of files) await checkWritable(path);
  await writeWhole(files);
  for (const [path] of files) note(`Wrote ${path}`);
}

/** A style that the user has made or changed in QGIS is never written over unasked. */
const isOthersStyle = (path: string): Promise<boolean> =>
  readFile(path, 'utf8').then(
    (text) => !text.includes(STYLE_MARK),
    ({ code }: NodeJS.ErrnoException) => code !== 'ENOENT',
  );

/** Makes every file before it writes any, so that a refusal leaves no mix of old and new. */
export async function writeOutputs(
  outputs: Output[],
  resolved: ResolvedPlan,
  engine: CoverageEngine,
  options: ExportOptions,
): Promise<void> {
  const files = new Map<string, ExportFile['content']>();
  for (const output of outputs) {
    const made = await aboutFile(output.path, () =>
      withProgress(`Making ${output.extension}`, (onProgress) =>
        exportPlan(output.extension, resolved, engine, { ...options, onProgress }),
      ),
    );
    for (const file of made) files.set(pathOf(output, file), file.content);
  }
  for (const output of outputs.filter(({ extension }) => WRITERS[extension].styled)) {
    const path = `${output.path.slice(0, -output.extension.length)}.qml`;
    if (files.has(path)) continue;
    if (await isOthersStyle(path)) note(`${path} was not written by Understory, so it stays as it is.`);
    else files.set(path, (await exportPlan('.qml', resolved, engine, options))[0].content);
  }
  await save(...files);
}
