import { refuse } from '../../../text/message';
import type { Layer } from '../../table';
import { objectOf } from '../geojson/geometry';
import { layerOfRecords } from '../json-list/records';
import { readConsoleText } from './console';
import { INFO_HEADING } from './marks';

/** The object that a text opens with, if it is whole. */
function firstObject(text: string): unknown {
  let depth = 0;
  for (const { 0: token, index } of text.matchAll(/"(?:[^"\\]|\\.)*"|[{}]/g)) {
    depth += Number(token === '{') - Number(token === '}');
    if (depth) continue;
    try {
      return JSON.parse(text.slice(0, index + 1));
    } catch {
      break;
    }
  }
  return undefined;
}

export function openInfo(name: string, bytes: Uint8Array): Layer {
  const [, list, ...later] = readConsoleText(bytes).split(INFO_HEADING);
  if (later.length) refuse('It holds the output of several runs. Save one run to a file of its own.');
  const nodes =
    firstObject(list) ??
    refuse(
      'Its list of nodes is cut short, or is from an old release. Update the program, and run: meshtastic --info > nodes.txt',
    );
  return layerOfRecords(name, Object.entries(objectOf(nodes)));
}
