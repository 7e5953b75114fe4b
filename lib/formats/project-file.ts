import { checkFileSize } from '../project/limits';
import { parseProject } from '../project/parse';
import type { Plan } from '../project/plan';
import type { NamedBytes } from './table';
import { decodeText } from './text';

/** Whether a file is meant as a project or a report, even if it is damaged, and not as data to import. */
export function isProjectFile({ name, bytes }: NamedBytes): boolean {
  if (/\.understory\.json$/i.test(name)) return true;
  if (!/json$/i.test(name)) return false;
  const text = decodeText(bytes);
  return /"format"\s*:\s*"understory"/.test(text) || !text.includes('"type"');
}

/** The plan in a project file or a GeoJSON report. */
export function readProjectFile(bytes: Uint8Array): Plan {
  checkFileSize(bytes.length);
  return parseProject(decodeText(bytes));
}
