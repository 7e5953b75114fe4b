import { groupBy } from '../../lists/group';
import { thinned } from '../../lists/thin';
import type { Design } from './design';
import { fitBlocks, heardOf } from './fit';

/** A few terms need no more readings than this, in all and of one walk. Each radio of a log needs its own links. */
const FITTED = { walks: 3000, eachWalk: 300, links: 6000 };

/** The spots that the terms are fitted to: all that count, or an even share of a long survey's. */
export function sampleOf({ spots, used }: Pick<Design, 'spots' | 'used'>, allLinks = false): Set<number> {
  const surveys = [...groupBy(used, (i) => spots[i].survey).values()];
  const ofWalk = Math.max(FITTED.eachWalk, Math.floor(FITTED.walks / surveys.length));
  const ofLog = allLinks ? Infinity : FITTED.links;
  return new Set(surveys.flatMap((members) => thinned(members, spots[members[0]].link ? ofLog : ofWalk)));
}

const within = (blocks: number[][], sample: Set<number>) =>
  blocks.map((block) => block.filter((i) => sample.has(i))).filter(({ length }) => length);

export const fitAll = (design: Design, blocks: number[][]) =>
  fitBlocks(design, within(blocks, sampleOf(design, true)))();

/** For each block, what gives the fits to all the others. */
export function fitWithoutEach(design: Design, blocks: number[][]) {
  const sample = sampleOf(design);
  return blocks.map((_, without) => {
    const others = within(blocks.toSpliced(without, 1), sample);
    // A block cannot be held out if all that was heard lies in it.
    return fitBlocks(design, heardOf(design, others.flat()).length ? others : within(blocks, sample));
  });
}
