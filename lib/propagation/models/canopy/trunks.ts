import { CROWN_M, forestDb } from '../../../radio/canopy';
import type { PathSetup } from '../../path-setup';
import { FresnelSum } from '../fresnel/sum';

/** Where the way over is nearly free, as at an inventory's edge, its trunks may still cast shadows this deep. */
const EDGE_SHADOW_DB = 6;
/** Single trees have no canopy to go over, so their sum levels off here. */
const MAX_SINGLE_DB = 40;

/** Trunks fade out towards their tops, so that no result jumps as an antenna rises past them. */
export const taperedSum = (
  setup: PathSetup,
  faintest?: number,
  weightAt?: (fromAntennaM: number) => number,
): FresnelSum => new FresnelSum(setup, setup.workspace.trunks(setup.radio), faintest, 2 * CROWN_M, weightAt);

/** What the forest adds, once the trunks of its inventories join the foliage on the way through. */
export const withInventory = (foliageDb: number, overDb: number, trunksDb: number): number =>
  Math.max(
    foliageDb + forestDb(trunksDb, overDb) * (1 - foliageDb / overDb || 0),
    forestDb(trunksDb, EDGE_SHADOW_DB),
  );

/** Past this sum of trunks, `withInventory` has levelled off. */
export const levelledDb = (overDb: number): number => 8 * Math.max(overDb, EDGE_SHADOW_DB);

/** A single tree shades either way, since the signal passes it low down. */
export const singleTreesDb = (trunksDb: number): number =>
  MAX_SINGLE_DB * Math.tanh(trunksDb / MAX_SINGLE_DB);
