import { seededRandom } from '../../forest/random';
import type { Point } from '../../geo/frame';
import type { LinkExplanation, SideView } from '../../links/types';
import { round } from '../../text/numbers';
import { stroke, tag, through } from '../svg';
import { splitAtGaps, type Plot } from './plot';

const [LEAF, SUNLIT, BARK] = ['#0d4a2c', '#7fd08a', '#123522'];
const [EARTH, TURF] = ['#2e2620', '#a88b62'];
const COSTLIEST = '#ff4d6d';
/** Lower cover is drawn as open ground. */
const SCRUB_M = 0.5;

/** Path data that goes on along a line in round crowns. They stand for no real trees. */
function crowns(line: Point[], crownPx: number, random: () => number): string {
  let [x, y] = line[0];
  let [d, stepPx] = ['', crownPx];
  line.forEach((point, i) => {
    const spanPx = Math.hypot(point[0] - x, point[1] - y);
    if (spanPx < stepPx && i < line.length - 1) return;
    const radius = round(spanPx > 2.5 * crownPx ? 3 * spanPx : 0.62 * spanPx, 1);
    d += `A${radius} ${radius} 0 0 1 ${round(point[0], 1)} ${round(point[1], 1)}`;
    [[x, y], stepPx] = [point, crownPx * (0.6 + 0.9 * random())];
  });
  return d;
}

/** Thin enough that the signal shows through it. */
export function drawCanopy({ within }: Plot, { canopy }: SideView): string {
  const lineAt = (share: number) =>
    splitAtGaps(
      canopy.map(({ alongM, baseM, heightM }) =>
        heightM > SCRUB_M ? within([alongM, baseM + share * heightM]) : [NaN, NaN],
      ),
    );
  const [feet, middles, tops] = [0, 0.68, 1].map(lineAt);
  const random = seededRandom(1);
  return tops
    .map((run, i) => {
      const tallPx = Math.max(...run.map(([, y], k) => feet[i][k][1] - y));
      const crownPx = Math.max(4, Math.min(13, tallPx / 4));
      // The crowns' tops, and not their feet, lie at the canopy's height.
      const lowered = (line: Point[]) =>
        line.map(([x, y], k): Point => [x, Math.min(feet[i][k][1], y + crownPx / 4)]);
      const [edge, under] = [run, middles[i]]
        .map(lowered)
        .map((line) => through([feet[i][0], line[0]]) + crowns(line, crownPx, random));
      const back = through(feet[i].toReversed()).replace('M', 'L');
      return (
        tag('path', { class: 'canopy', d: `${edge}${back}Z`, fill: LEAF, opacity: 0.42 }) +
        tag('path', { d: `${under}${back}Z`, fill: LEAF, opacity: 0.18 }) +
        stroke(edge + through([run.at(-1)!, feet[i].at(-1)!]).replace(/^M[^L]*/, ''), SUNLIT, 1.1, {
          'stroke-linejoin': 'round',
          opacity: 0.9,
        })
      );
    })
    .join('');
}

/** Each to its own height. One too thin to see is a hairline, and those that cost nothing are paler. */
export function drawTrunks({ within }: Plot, { side, costliest, link }: LinkExplanation): string {
  const perM = (within([link.distanceM, 0])[0] - within([0, 0])[0]) / link.distanceM;
  const crowded = side.trunks.length > 60;
  return side.trunks
    .filter(({ baseM }) => Number.isFinite(baseM))
    .map((trunk) => ({
      ...trunk,
      rank: costliest.some(({ alongM }) => alongM === trunk.alongM) ? 2 : Number(trunk.counts),
    }))
    .sort((a, b) => a.rank - b.rank)
    .map(({ alongM, baseM, heightM, diameterCm, rank }) => {
      const [foot, [x, y]] = [baseM, baseM + heightM].map((altitudeM) => within([alongM, altitudeM]));
      const ry = Math.min(crowded ? 7 : 13, (foot[1] - y) / 6);
      const widthPx = Math.max(crowded && rank < 2 ? 0.7 : 2, (perM * diameterCm) / 100 || 0);
      const crown = {
        cx: x,
        cy: y + ry,
        rx: 0.75 * ry,
        ry,
        fill: '#1c6b45',
        stroke: SUNLIT,
        'stroke-width': 0.7,
      };
      return tag(
        'g',
        { class: 'trunk', opacity: [0.45, crowded ? 0.7 : 1, 1][rank] },
        stroke(through([foot, [x, y + ry]]), rank > 1 ? COSTLIEST : BARK, widthPx) + tag('ellipse', crown),
      );
    })
    .join('');
}

export function drawGround({ within, bottom }: Plot, { ground }: SideView): string {
  const runs = splitAtGaps(ground.map(within));
  const earth = runs.map((run) => through([[run[0][0], bottom], ...run, [run.at(-1)![0], bottom]]));
  return tag('path', { d: earth.join(''), fill: EARTH }) + stroke(runs.map(through).join(''), TURF, 1.2);
}
