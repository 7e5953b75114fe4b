import {
  countTrees,
  DEFAULT_TREE,
  eachTree,
  STRIDE,
  TreeSetBuilder,
  type Tree,
  type TreeSet,
} from '../../forest/tree-set';
import { msg, refuse, type Message } from '../../text/message';
import { checkTreeCount, treeProblem } from '../limits';
import { packNumbers, unpackNumbers } from './packed';
import { unknownKey } from './problems';

export interface PackedTrees {
  count: number;
  packed: string;
  species?: string[];
}

const TREE_KEYS = ['position', 'diameterCm', 'heightM', 'species'];

export const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

// Checked by hand: a schema library would take seconds over two million entries.
function entryProblem(entry: unknown): Message | undefined {
  const shape = msg('A tree is written as {example}.', {
    example: '{ "position": [longitude, latitude], "diameterCm": 30, "heightM": 25 }',
  });
  if (!isRecord(entry)) return shape;
  for (const key in entry) if (!TREE_KEYS.includes(key)) return unknownKey(key, TREE_KEYS);
  const { position, diameterCm = 0, heightM = 0, species = '' } = entry;
  const wellFormed =
    Array.isArray(position) &&
    position.length === 2 &&
    typeof species === 'string' &&
    [position[0], position[1], diameterCm, heightM].every((n) => typeof n === 'number');
  return wellFormed ? undefined : shape;
}

function build(count: number, field: string, entryAt: (i: number) => unknown): TreeSet {
  const builder = new TreeSetBuilder();
  for (let i = 0; i < count; i++) {
    const entry = entryAt(i) as Tree;
    let problem = entryProblem(entry);
    if (!problem) {
      const {
        position,
        diameterCm = DEFAULT_TREE.diameterCm,
        heightM = DEFAULT_TREE.heightM,
        species,
      } = entry;
      const tree = { position, diameterCm, heightM, species };
      problem = treeProblem(tree);
      builder.add(tree);
    }
    if (problem) refuse('{field}: {problem}', { field: `${field}[${i}]`, problem });
  }
  return builder.finish();
}

/** How many trees a project's own list and its layers say they hold, before any is checked or unpacked. */
export function statedTrees(project: Record<string, unknown>): number {
  const holders: unknown[] = [project, ...(Array.isArray(project.layers) ? project.layers : [])];
  return holders.filter(isRecord).reduce((sum, { trees }) => {
    if (Array.isArray(trees)) return sum + trees.length;
    return isRecord(trees) && typeof trees.count === 'number' ? sum + trees.count : sum;
  }, 0);
}

/** Reads a list of trees or packed trees. A set already in memory passes as it is. */
export function treesFromJson(json: unknown, field: string): TreeSet {
  if (Array.isArray(json)) return build(json.length, field, (i) => json[i]);
  const { chunks, count, packed, species = [] } = isRecord(json) ? json : ({} as Record<string, unknown>);
  if (
    Array.isArray(chunks) &&
    chunks.every((chunk) => isRecord(chunk) && chunk.values instanceof Float64Array)
  )
    return json as TreeSet;
  if (
    typeof count !== 'number' ||
    !Number.isInteger(count) ||
    count < 0 ||
    typeof packed !== 'string' ||
    !Array.isArray(species)
  ) {
    return refuse('{field} must be a list of trees.', { field });
  }
  checkTreeCount(count);
  const columns = new Float64Array(unpackNumbers(packed, count * STRIDE * 8, field));
  return build(count, field, (i) => ({
    position: [columns[i], columns[count + i]],
    diameterCm: columns[2 * count + i],
    heightM: columns[3 * count + i],
    species: species[i],
  }));
}

/** A readable list for up to `maxListed` trees, and beyond that packed columns, which lose nothing. */
export function treesToJson(set: TreeSet, maxListed: number): Tree[] | PackedTrees {
  const count = countTrees(set);
  if (count <= maxListed) return [...eachTree(set)];
  const columns = new Float64Array(count * STRIDE);
  let i = 0;
  for (const { values } of set.chunks) {
    for (let at = 0; at < values.length; at += STRIDE, i++)
      for (let k = 0; k < STRIDE; k++) columns[k * count + i] = values[at + k];
  }
  const named = set.chunks.some((chunk) => chunk.species.length);
  return {
    count,
    packed: packNumbers(columns),
    species: named ? Array.from(eachTree(set), (tree) => tree.species ?? '') : undefined,
  };
}
