import { parseProjectFor } from '../plan/file/parse';
import { checkFileSize, checkTreeCount } from '../plan/limits';
import type { Plan } from '../plan/plan';
import { countJsonItems } from './count';
import type { NamedBytes } from './table';
import { decodeText } from './text';

/** The brackets around understory.project.layers[].trees. */
const DEEPEST_TREES = 5;

/** What lists of places have and no project has: an array at the top, their usual wrappers, or a key for latitudes. */
const LIST_SIGNS =
  /^\s*\[|Nodes in mesh:|"(nodes|contacts|(\w*_|adv|gps)?lat(itude)?(_?i|_?e\d|_\w+)?)"\s*:/i;

/** Whether a file is meant as a project or a report, even if it is damaged, and not as data to import. */
export function isProjectFile({ name, bytes }: NamedBytes): boolean {
  if (/\.understory\.json$/i.test(name)) return true;
  if (!/json$/i.test(name)) return false;
  const text = decodeText(bytes);
  return /"format"\s*:\s*"understory"/.test(text) || !(text.includes('"type"') || LIST_SIGNS.test(text));
}

/** The plan in a project file or a GeoJSON report, with another model if one is given. */
export function readProjectFile(bytes: Uint8Array, model?: Plan['model']['id']): Plan {
  checkFileSize(bytes.length);
  checkTreeCount(countJsonItems(bytes, 'trees', DEEPEST_TREES));
  return parseProjectFor(decodeText(bytes), model);
}
