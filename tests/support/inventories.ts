import { eachTree } from '@/lib/forest/tree-set';
import { openForest } from '@/lib/import/interpret/forest';
import type { ForestOptions } from '@/lib/import/reading';
import { render } from '@/lib/text/message';

/** A file's reading, with its trees as a list and its messages as text. */
export async function readTrees(
  content: string | Uint8Array,
  options: ForestOptions = {},
  name = 'trees.csv',
) {
  const read = await openForest([{ name, bytes: Buffer.from(content) }]);
  const reading = await read(options);
  return {
    ...reading,
    trees: [...eachTree(reading.trees)],
    warnings: reading.warnings.map((warning) => render(warning)).join('\n'),
    skipped: reading.skipped.map(({ row, reason }) => `${row} ${render(reason)}`),
  };
}
