import { parseProjectFor } from '../plan/file/parse';
import { checkFileSize, checkTreeCount } from '../plan/limits';
import type { Plan } from '../plan/plan';
import { countJsonItems } from './count';
import type { NamedBytes } from './table';
import { decodeText } from './text';

/** The brackets around understory.project.layers[].trees. */
const DEEPEST_TREES = 5;

/** Whether a file is meant as a project or a report, even if it is damaged, and not as data to import. */
export function isProjectFile({ name, bytes }: NamedBytes): boolean {
  if (/\.understory\.json$/i.test(name)) return true;
  if (!/json$/i.test(name)) return false;
  const text = decodeText(bytes);
  return /"format"\s*:\s*"understory"/.test(text) || !text.includes('"type"');
}

/** The plan in a project file or a GeoJSON report, with another model if one is given. */
export function readProjectFile(bytes: Uint8Array, model?: Plan['model']['id']): Plan {
  checkFileSize(bytes.length);
  checkTreeCount(countJsonItems(bytes, 'trees', DEEPEST_TREES));
  return parseProjectFor(decodeText(bytes), model);
}
