// The local correction of each surveyed antenna. See docs/reference/calibration.md.
import { groupBy } from '../../lists/group';
import { placeKey, type MeasuredField } from '../../plan/learned';
import { POOR_FIX_M } from '../../plan/survey';
import { SAME_OCTAVES } from '../../propagation/correction';
import { round } from '../../text/numbers';
import { blocksOf, BLOCKS, splitIntoBlocks } from '../fitting/blocks';
import type { Design, Fitted } from '../fitting/design';
import type { Fit } from '../fitting/fit';
import { fitWithoutEach } from '../fitting/held-out';
import { median } from '../fitting/least-squares';
import { measureErrors, type Noise, type Outcome } from '../fitting/noise';
import { krigingOf, residualsOf, toCells } from './cells';
import { blockAt, chooseShape, squareSideM } from './choose';

export interface LocalFit {
  fields: MeasuredField[];
  /** The blocks that were held out, and each spot by a fit that never saw its block. */
  blocks: number[][];
  heldOut: Outcome[];
  sideM: number;
}

/** The readings of each antenna, in bands of height around their usual one. */
function groupByAntenna({ spots, used }: Design): number[][] {
  const placed = used.filter((i) => {
    const { position, link, entry } = spots[i];
    return position && !link && !('accuracyM' in entry! && entry.accuracyM! > POOR_FIX_M);
  });
  const antennas = groupBy(placed, (i) => `${placeKey(spots[i].from.position)} ${spots[i].from.heightM}`);
  return [...antennas.values()].flatMap((members) => {
    const usualM = median(members.map((i) => spots[i].to.heightM));
    return [
      ...groupBy(
        members,
        (i) => Math.round(Math.log2(spots[i].to.heightM / usualM) / (2 * SAME_OCTAVES)) + 0,
      ).values(),
    ];
  });
}

/** Nothing unless it wins for some antenna. */
export function fitFields(design: Design, fit: Fit): LocalFit | undefined {
  const { spots } = design;
  const residuals = (members: number[], by: Fitted & { noise: Noise }) =>
    residualsOf(
      members.map((i) => spots[i]),
      design.outcomesOf(members, by),
      by.noise,
    );
  const groups = groupByAntenna(design);
  if (!groups.length) return undefined;
  const sideM = Math.max(...groups.map((members) => squareSideM(members.map((i) => spots[i].point))));
  const chosen = groups.flatMap((members) => {
    const shape = chooseShape(residuals(members, fit), sideM);
    return shape ? { members, ...shape } : [];
  });
  if (!chosen.length) return undefined;

  const blocks = blocksOf(spots, (members) =>
    members.every((i) => spots[i].position)
      ? Array.from({ length: BLOCKS }, (_, block) =>
          [...members.keys()].filter((k) => blockAt(spots[members[k]].point, sideM) === block),
        )
      : splitIntoBlocks(members.map((i) => spots[i].point)),
  );
  const heldOut = new Array<Outcome>(spots.length);
  fitWithoutEach(design, blocks).forEach((fitWith, block) => {
    const [without, inBlock] = [fitWith(), new Set(blocks[block])];
    design.outcomesOf(blocks[block], without).forEach((outcome, k) => (heldOut[blocks[block][k]] = outcome));
    for (const { members, rangeM, nugget } of chosen) {
      const kriging = krigingOf(
        residuals(
          members.filter((i) => !inBlock.has(i)),
          without,
        ),
        rangeM,
      );
      for (const i of members)
        if (inBlock.has(i)) heldOut[i].meanDb -= kriging.at(...spots[i].point, nugget)[0];
    }
  });

  const fields = chosen.map(({ members, rangeM, nugget }): MeasuredField => {
    const { eastM, northM, values, weights } = toCells(residuals(members, fit), rangeM);
    const { position, heightM } = spots[members[0]].from;
    const absolute = members.filter((i) => !spots[i].relative);
    const rounded = (list: number[], decimals: number) => list.map((value) => round(value, decimals));
    return {
      position,
      heightM,
      listenerM: median(members.map((i) => spots[i].to.heightM)),
      rangeM,
      nugget,
      ...(2 * absolute.length > members.length && {
        spreadDb: round(measureErrors(absolute.map((i) => heldOut[i])).rmseDb, 2),
      }),
      eastM: rounded(eastM, 1),
      northM: rounded(northM, 1),
      lossDb: rounded(values, 1),
      weights: rounded(weights, 2),
      probes: [],
    };
  });
  return { fields, blocks, heldOut, sideM };
}
