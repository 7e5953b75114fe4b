import { STRIDE } from '../forest/tree-set';
import type { Box } from '../geo/frame';
import type { Bulk } from '../threads/bulk';
import type { Landscape } from './cover/landscape';
import type { Polygon, Strip } from './shapes';

/** A chunk of trees in ground metres. */
export interface TreeBlock extends Bulk {
  /** East, north, trunk radius and altitude of the top (without terrain, the height) of each tree, in its chunk's order. */
  readonly values: Float64Array;
  /** Around the trunks, bark included. */
  readonly box: Box;
}

/** What a model knows of the trees, in ground metres. Plain data, for workers. */
export interface Forest {
  blocks: TreeBlock[];
  /** So many blocks, from the first, hold trees that count singly. */
  singleBlocks: number;
  /** So many more hold trees that stand thinly in other forest. The rest grew in stands, or make up an inventory. */
  shelteredBlocks?: number;
  /** How far those still count singly, from 1 while they are few to 0. */
  apart?: number;
  stands: (Polygon & { heightM: number })[];
  /** Clearings, and then tracks. */
  openings: (Polygon | Strip)[];
  /** Only for a model that uses cover. */
  landscape?: Landscape;
}

export const countBlockTrees = (blocks: TreeBlock[]): number =>
  blocks.reduce((sum, { values }) => sum + values.length / STRIDE, 0);

export type TreeGroups = Record<'single' | 'sheltered' | 'inventoried', TreeBlock[]> & { apart: number };

export const groupBlocks = ({
  blocks,
  singleBlocks,
  shelteredBlocks = 0,
  apart = 0,
}: Forest): TreeGroups => ({
  single: blocks.slice(0, singleBlocks),
  sheltered: blocks.slice(singleBlocks, singleBlocks + shelteredBlocks),
  inventoried: blocks.slice(singleBlocks + shelteredBlocks),
  apart,
});
