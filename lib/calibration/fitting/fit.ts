import type { Correction } from '../../propagation/correction';
import { splitIntoBlocks } from './blocks';
import type { Design } from './design';
import { chooseFit, fullestFit } from './floor-fit';
import { FOREST_SCALES } from '../forest-scales';
import { chooseSolution, type Solution } from './terms';

export interface Fit {
  correction: Correction;
  /** For a model that uses cover: the factor on the forest's loss per metre, which stands in for `treeScale`. */
  forestScale?: number;
  /** What the trees then add at each spot, before `treeScale`. */
  treesDb: number[];
  /** The level at each spot, by terms chosen and fitted without its block. */
  heldOutDb: number[];
  /** The same, with an offset alone. */
  offsetOnlyDb: number[];
}

/** Gives the solution with up to so many terms, for the blocks other than one. */
type Solver = (without?: number) => (maxTerms: number) => Solution;

const allBut = <T>(items: T[], without?: number) => items.filter((_, i) => i !== without);

function plainSolver(design: Design, blocks: number[][]): Solver {
  const moments = blocks.map((members) => design.block(members));
  return (without) => (maxTerms) => chooseSolution(allBut(moments, without), maxTerms);
}

const floorSolver =
  (design: Design, blocks: number[][], floorDb: number): Solver =>
  (without) => {
    const used = allBut(blocks, without);
    // A block cannot be held out if all that was heard lies in it.
    const fitted = used.flat().some((i) => design.spots[i].measuredDb >= floorDb) ? used : blocks;
    const fullest = fullestFit(design, fitted.flat(), floorDb);
    return (maxTerms) => chooseFit(design, fitted, fullest, maxTerms);
  };

/** The correction that takes a model's levels to the measured ones, by nested cross-validation. */
export function fitCorrection(design: Design, floorDb?: number): Fit {
  const { spots, maxTerms } = design;
  const blocks = splitIntoBlocks(spots.map(({ point }) => point));
  const solver = floorDb === undefined ? plainSolver(design, blocks) : floorSolver(design, blocks, floorDb);
  const [heldOutDb, offsetOnlyDb] = [0, 1].map(() => new Array<number>(spots.length));
  blocks.forEach((members, block) => {
    const solve = solver(block);
    design.levelsDb(members, solve(maxTerms)).forEach((levelDb, k) => (heldOutDb[members[k]] = levelDb));
    design.levelsDb(members, solve(1)).forEach((levelDb, k) => (offsetOnlyDb[members[k]] = levelDb));
  });
  const { weights, scale } = solver()(maxTerms);
  return {
    correction: design.correctionOf(weights),
    ...(design.scaled && { forestScale: FOREST_SCALES[scale] }),
    treesDb: spots.map((_, i) => design.treesDbAt(i, scale)),
    heldOutDb,
    offsetOnlyDb,
  };
}
