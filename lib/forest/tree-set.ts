import type { Position } from '../geo/frame';
import { randomId, type Bulk } from '../threads/bulk';

export interface Tree {
  position: Position;
  diameterCm: number;
  heightM: number;
  species?: string;
}

export const DEFAULT_TREE = { diameterCm: 30, heightM: 25 };

/** Numbers kept for each tree: longitude, latitude, diameter in cm, height in m. */
export const STRIDE = 4;
/** Small enough that an edit copies little, large enough that two million trees are a short list. */
const CHUNK_TREES = 8192;

export interface TreeChunk extends Bulk {
  readonly values: Float64Array;
  /** One for each tree ('' when unknown), or empty when no tree has one. */
  readonly species: readonly string[];
}

/** An immutable list of trees. An edit shares every chunk that it does not touch. */
export interface TreeSet {
  readonly chunks: readonly TreeChunk[];
}

export const NO_TREES: TreeSet = { chunks: [] };

export const chunkSize = (chunk: TreeChunk): number => chunk.values.length / STRIDE;

export const countTrees = (set: TreeSet): number =>
  set.chunks.reduce((sum, chunk) => sum + chunkSize(chunk), 0);

export class TreeSetBuilder {
  private readonly chunks: TreeChunk[] = [];
  private readonly values = new Float64Array(CHUNK_TREES * STRIDE);
  private species: string[] = [];

  add({ position, diameterCm, heightM, species = '' }: Tree): void {
    const at = this.species.length * STRIDE;
    this.values[at] = position[0];
    this.values[at + 1] = position[1];
    this.values[at + 2] = diameterCm;
    this.values[at + 3] = heightM;
    if (this.species.push(species) === CHUNK_TREES) this.flush();
  }

  finish(): TreeSet {
    if (this.species.length) this.flush();
    return { chunks: this.chunks };
  }

  private flush(): void {
    const { species } = this;
    this.chunks.push({
      bulkId: randomId(),
      values: this.values.slice(0, species.length * STRIDE),
      species: species.some(Boolean) ? species : [],
    });
    this.species = [];
  }
}

export function createTreeSet(trees: Iterable<Tree>): TreeSet {
  const builder = new TreeSetBuilder();
  for (const tree of trees) builder.add(tree);
  return builder.finish();
}

function treeIn({ values, species }: TreeChunk, i: number): Tree {
  const at = i * STRIDE;
  const tree: Tree = {
    position: [values[at], values[at + 1]],
    diameterCm: values[at + 2],
    heightM: values[at + 3],
  };
  if (species[i]) tree.species = species[i];
  return tree;
}

export function* eachTree(set: TreeSet): Generator<Tree> {
  for (const chunk of set.chunks) for (let i = 0; i < chunkSize(chunk); i++) yield treeIn(chunk, i);
}

export function treeAt(set: TreeSet, index: number): Tree | undefined {
  for (const chunk of set.chunks) {
    if (index < chunkSize(chunk)) return treeIn(chunk, index);
    index -= chunkSize(chunk);
  }
  return undefined;
}

/** Up to `most` trees, spread evenly over the list. */
export function sampleTrees(set: TreeSet, most: number): Tree[] {
  const count = countTrees(set);
  const length = Math.min(count, most);
  return Array.from({ length }, (_, i) => treeAt(set, Math.floor((i * count) / length))!);
}

/** The indices, in order, of the trees whose position passes a test. */
export function findTrees(set: TreeSet, test: (longitude: number, latitude: number) => boolean): number[] {
  const found: number[] = [];
  let index = 0;
  for (const { values } of set.chunks) {
    for (let at = 0; at < values.length; at += STRIDE, index++)
      if (test(values[at], values[at + 1])) found.push(index);
  }
  return found;
}

export function addTrees(set: TreeSet, trees: Tree[]): TreeSet {
  const tail = createTreeSet([...eachTree({ chunks: set.chunks.slice(-1) }), ...trees]);
  return { chunks: [...set.chunks.slice(0, -1), ...tail.chunks] };
}

/** Replaces the trees at rising `indices`; a change that returns nothing removes its tree. */
export function changeTrees(
  set: TreeSet,
  indices: readonly number[],
  change: (tree: Tree) => Tree | undefined,
): TreeSet {
  let next = 0;
  let end = 0;
  const chunks = set.chunks.flatMap((chunk) => {
    const start = end;
    end += chunkSize(chunk);
    if (!(indices[next] < end)) return [chunk];
    const builder = new TreeSetBuilder();
    for (let index = start; index < end; index++) {
      let tree: Tree | undefined = treeIn(chunk, index - start);
      if (indices[next] === index) {
        tree = change(tree);
        next++;
      }
      if (tree) builder.add(tree);
    }
    return builder.finish().chunks;
  });
  return { chunks };
}
