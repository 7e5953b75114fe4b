// Which classes of points are trees. Files keep them in almost any class, so only those that are not are listed.
import { msg, type Message } from '../../text/message';

/** ASPRS classes, and one of our own for a withheld point. */
export const [GROUND, WATER, WITHHELD] = [2, 9, 256];
const HIGH_VEGETATION = 5;

/** A `solid` thing shows that no tree stands there. A `thin` one tells nothing, and `noise` is not even in the bounds. */
type Nature = 'solid' | 'thin' | 'noise';

interface Other {
  name: Message;
  nature: Nature;
  /** Set if some files keep trees in the class: the share of a survey that the things themselves do not cover. */
  tooWidespread?: number;
}

const wires: Other = { name: msg('wires'), nature: 'thin', tooWidespread: 0.5 };
const noise: Other = { name: msg('noise'), nature: 'noise' };

/** Point formats 0 to 5 reserve 13 to 19. Those from 64 are each survey's own, and are named as in France's LiDAR HD. */
const OTHERS = new Map<number, Other>([
  [6, { name: msg('buildings'), nature: 'solid' }],
  [7, noise],
  [13, wires],
  [14, wires],
  [15, { name: msg('pylons'), nature: 'thin', tooWidespread: 0.05 }],
  [16, { name: msg('insulators'), nature: 'thin', tooWidespread: 0.05 }],
  [17, { name: msg('bridges'), nature: 'solid' }],
  [18, noise],
  [19, { name: msg('structures'), nature: 'thin', tooWidespread: 0.05 }],
  [64, { name: msg('structures'), nature: 'thin', tooWidespread: 0.5 }],
  [65, { name: msg('artefacts'), nature: 'thin', tooWidespread: 0.5 }],
  [66, { name: msg('virtual points'), nature: 'thin', tooWidespread: 0.5 }],
  [67, { name: msg('buildings'), nature: 'solid', tooWidespread: 0.5 }],
  [WITHHELD, { name: msg('withheld points'), nature: 'noise' }],
]);

const DOUBTFUL = [...OTHERS].flatMap(([kind, { tooWidespread }]) => (tooWidespread ? [kind] : []));
const POWER_LINE = [13, 14, 15, 16];
const isWire = (kind: number) => OTHERS.get(kind) === wires;

/** Cells to the side of a block, which then holds about 16 points. */
const BLOCK = 4;
/** Crowns, unlike wires, have this share of their blocks with the same class for so many blocks all round. */
const BROAD = { share: 0.02, blocks: 2 };

/** By class: what its points are, or nothing for trees and the ground. `asTrees` are doubtful classes that hold trees. */
export const naturesOf = (asTrees: number[]): (Nature | undefined)[] =>
  Array.from({ length: WITHHELD + 1 }, (_, kind) =>
    asTrees.includes(kind) ? undefined : OTHERS.get(kind)?.nature,
  );

/** The doubtful classes that are taken for trees until their points have been seen. */
export const presumedTrees = (reserved: boolean): number[] =>
  reserved ? DOUBTFUL.filter((kind) => !isWire(kind)) : [];

/** By class: a bit of its own if it is doubtful, and the lowest bit for any point. */
const BITS = Uint16Array.from({ length: WITHHELD }, (_, kind) => 1 | (1 << (DOUBTFUL.indexOf(kind) + 1)));

/** Where in a grid each doubtful class lies. */
export class Footprints {
  private readonly across: number;
  private readonly blocks: Uint16Array;

  constructor(columns: number, rows: number) {
    this.across = Math.ceil(columns / BLOCK);
    this.blocks = new Uint16Array(this.across * Math.ceil(rows / BLOCK));
  }

  add(column: number, row: number, kind: number): void {
    this.blocks[((row / BLOCK) | 0) * this.across + ((column / BLOCK) | 0)] |= BITS[kind];
  }

  /** The share of the survey that a class covers, and whether it lies in patches as crowns do. */
  of(kind: number): { cover: number; broad: boolean } {
    const { across, blocks } = this;
    const holds = (block: number) => (blocks[block] & BITS[kind]) > 1;
    function isInner(block: number): boolean {
      for (let down = -BROAD.blocks; down <= BROAD.blocks; down++)
        for (let right = -BROAD.blocks; right <= BROAD.blocks; right++)
          if (!holds(block + down * across + right)) return false;
      return true;
    }
    let [surveyed, own, inner] = [0, 0, 0];
    for (let block = 0; block < blocks.length; block++) {
      if (blocks[block]) surveyed++;
      if (holds(block)) own++;
      if (isInner(block)) inner++;
    }
    return { cover: own / surveyed, broad: inner >= BROAD.share * own };
  }
}

/**
 * The doubtful classes of a cloud that hold trees. Doubt goes to the trees, since losing them makes an answer hopeful.
 * `reserved` says that its point format gives those classes no meaning.
 */
export function classesOfTrees(
  counts: Record<number, number>,
  footprints: Footprints,
  reserved: boolean,
): number[] {
  function holdsTrees(kind: number): boolean {
    const { cover, broad } = footprints.of(kind);
    if (cover >= OTHERS.get(kind)!.tooWidespread!) return true;
    if (counts[HIGH_VEGETATION]) return false;
    if (isWire(kind)) return broad;
    const besideWires = POWER_LINE.some((other) => isWire(other) && counts[other] && !holdsTrees(other));
    return !(POWER_LINE.includes(kind) && besideWires) && (broad || reserved);
  }
  return DOUBTFUL.filter((kind) => counts[kind] && holdsTrees(kind));
}

/** Names every class that is left out, and every doubtful one that is not. */
export function classNotes(counts: Record<number, number>, asTrees: number[]): Message[] {
  const listed = (kinds: number[]) =>
    kinds
      .map((kind) => {
        const [{ name }, count] = [OTHERS.get(kind)!, counts[kind]];
        return kind === WITHHELD
          ? msg('{name}: {count}', { name, count })
          : msg('class {kind} ({name}): {count}', { kind, name, count });
      })
      .reduce((first, second) => msg('{first}; {second}', { first, second }));
  const leftOut = [...OTHERS.keys()].filter((kind) => counts[kind] && !asTrees.includes(kind));
  const notes: Message[] = [];
  if (leftOut.length)
    notes.push(
      msg(
        'These points are not taken for trees: {classes}. If trees are among them, reclassify those as class 5.',
        { classes: listed(leftOut) },
      ),
    );
  if (asTrees.length)
    notes.push(
      msg(
        'These points are taken for trees, although their class often means something else: {classes}. If they are not trees, reclassify them as class 6.',
        { classes: listed(asTrees) },
      ),
    );
  return notes;
}
