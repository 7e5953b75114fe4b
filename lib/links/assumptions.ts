import type { Omission } from '../analysis/omissions';
import { countTrees } from '../forest/tree-set';
import { coverNote } from '../plan/cover-note';
import { hasCover, listedTrees } from '../plan/forest';
import { usesCover } from '../plan/models';
import { absoluteCalibration, activeCalibration, type Plan } from '../plan/plan';
import { canopyShare } from '../plan/world';
import { PARTS, type Makeup } from '../propagation/cover/makeup';
import { MODELS } from '../propagation/models';
import { longestMeasuredM } from '../radio/canopy';
import { msg, render, type Language, type Message, type Values } from '../text/message';
import { lengthText, percentText, unbroken } from '../text/units';
import { terrainDoubts } from '../analysis/terrain-origins';
import type { LinkAnswer, LinkResult } from './types';
import { listText } from './wording';

function coverAssumption(plan: Plan, language: Language): Message {
  const note = render(coverNote(plan), language);
  const values = { cover: note[0].toLowerCase() + note.slice(1) };
  if (plan.layers.some(({ hidden, complete }) => complete && !hidden))
    return msg('{cover}, except where all the trees are listed', values);
  return countTrees(listedTrees(plan))
    ? msg('{cover}, with the listed trees in it', values)
    : { text: '{cover}', values };
}

function forestAssumption(plan: Plan, leftOut: Omission[], language: Language): Message {
  if (MODELS[plan.model.id].ignoresForest) return msg('no forest');
  if (usesCover(plan) && hasCover(plan)) {
    const cover = coverAssumption(plan, language);
    return leftOut.includes('forest') ? msg('{cover}, and open ground beyond it', { cover }) : cover;
  }
  if (!plan.stands.length && !countTrees(listedTrees(plan))) return msg('no forest');
  return leftOut.includes('forest')
    ? msg('open ground wherever the plan has no trees, which is much of this path')
    : msg('only the trees and stands of the plan');
}

function groundAssumption(plan: Plan): Message {
  if (plan.ground === 'none') return msg('no ground and no hills');
  if (plan.ground === 'flat') return msg('level ground');
  return plan.terrain?.canopy?.heights && canopyShare(plan)
    ? msg('hills with the canopy taken off, which is least sure along a forest’s edge')
    : msg('the hills of the terrain');
}

const PART_NOTES: Record<keyof Makeup, (values: Values) => Message> = {
  measured: (values) => msg('{share} on the canopy map', values),
  drawn: (values) => msg('{share} drawn', values),
  listed: (values) => msg('{share} listed trees', values),
  guessed: (values) => msg('{share} guessed forest', values),
  missing: (values) => msg('{share} filled in for missing canopy data', values),
  open: (values) => msg('{share} taken for open land', values),
};

/** What this very path rests on. */
function pathNotes({ restsOn, seaM, distanceM }: LinkResult, language: Language): Message[] {
  const share = (fraction: number) => unbroken(percentText(fraction));
  const parts =
    restsOn && restsOn.open < 1
      ? PARTS.filter((part) => restsOn[part]).map((part) => [part, restsOn[part]] as const)
      : [];
  const texts = parts
    .sort((a, b) => b[1] - a[1])
    .map(([part, fraction]) => render(PART_NOTES[part]({ share: share(fraction) }), language));
  return [
    ...(texts.length ? [msg('This path is {parts}.', { parts: listText(texts, language) })] : []),
    ...(seaM
      ? [
          msg('Open ground at 0 m counts as sea, on {share} of the path.', {
            share: share(Math.min(1, seaM / distanceM)),
          }),
        ]
      : []),
  ];
}

function reachNotes(plan: Plan, { extrapolated, distanceM }: LinkResult, language: Language): Message[] {
  if (!extrapolated) return [];
  const longestM = longestMeasuredM(activeCalibration(plan)?.toM);
  return [
    usesCover(plan) && distanceM > longestM
      ? msg('The path is longer than any measurement behind the model ({length}).', {
          length: unbroken(lengthText(longestM, language)),
        })
      : msg('The path lies outside what this model was measured for.'),
  ];
}

/** What an answer takes for granted, and how far measurements back it. */
export const assumptionNotes = (
  plan: Plan,
  { link, calibration }: LinkAnswer,
  language: Language,
): Message[] => [
  msg('Assumed: {forest}; {ground}.', {
    forest: forestAssumption(plan, link.leftOut, language),
    ground: groundAssumption(plan),
  }),
  ...terrainDoubts(plan),
  ...pathNotes(link, language),
  absoluteCalibration(calibration)
    ? msg('Calibrated on a survey.')
    : calibration?.outdated
      ? msg('The calibration no longer fits this plan.')
      : msg('Not checked by measurements here.'),
  ...reachNotes(plan, link, language),
];
