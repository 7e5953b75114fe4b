import { checkFileSize } from '../project/limits';
import { parseProject } from '../project/parse';
import type { Plan } from '../project/plan';
import { decodeText } from './text';

/** The plan in a project file or a GeoJSON report. */
export function readProjectFile(bytes: Uint8Array): Plan {
  checkFileSize(bytes.length);
  return parseProject(decodeText(bytes));
}
