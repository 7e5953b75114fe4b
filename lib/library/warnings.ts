import { lowCanopy } from '../analysis/canopy-height';
import { ignoredCoverNote } from '../analysis/extrapolation-note';
import { terrainDoubts } from '../analysis/terrain-origins';
import { outdatedNote } from '../calibration/outdated-note';
import { changedRadiosNote, suspectNote } from '../calibration/wording';
import { distanceM, type Box } from '../geo/frame';
import type { ResolvedPlan } from '../land/resolve';
import type { Plan } from '../plan/plan';
import { radioWarnings } from '../plan/radio-warnings';
import { idleNote } from '../plan/scenarios/wording';
import { ENGLISH, msg, render, type Message } from '../text/message';
import { lengthText } from '../text/units';

export const inEnglish = (notes: (Message | undefined)[]): string[] =>
  notes.flatMap((note) => (note ? render(note) : []));

/** What casts doubt on every answer about a plan, apart from its calibration. */
export const planWarnings = ({
  plan,
  stored,
  scenario,
  calibration,
}: ResolvedPlan): (Message | undefined)[] => [
  scenario && idleNote(stored, scenario),
  lowCanopy(plan, calibration)?.note,
  ignoredCoverNote(plan),
  ...terrainDoubts(plan),
  ...radioWarnings(plan),
];

export function calibrationWarnings({ plan, calibration }: ResolvedPlan): (Message | undefined)[] {
  if (!plan.calibration) return [];
  const { name, model } = plan.calibration;
  const { radios = [] } = calibration ?? {};
  return [
    calibration
      ? outdatedNote(calibration, ENGLISH)
      : msg('The calibration "{name}" is for the model {model}, so {other} runs without it.', {
          name,
          model,
          other: plan.model.id,
        }),
    ...radios.filter(({ suspect }) => suspect).map((radio) => suspectNote(radio, radios)),
    changedRadiosNote(plan, ENGLISH),
  ];
}

/** Trees that no map reaches are most likely in the wrong coordinate system. */
export function treesOffMapNote({ transmitters, grid }: Plan, bbox?: Box): Message | undefined {
  if (!bbox || !transmitters.length) return undefined;
  const within = (value: number, min: number, max: number) => Math.min(max, Math.max(min, value));
  const gapM = Math.min(
    ...transmitters.map(({ position }) =>
      distanceM(position, [within(position[0], bbox[0], bbox[2]), within(position[1], bbox[1], bbox[3])]),
    ),
  );
  if (gapM <= grid.radiusM) return undefined;
  return msg('The trees lie {gap} from the nearest transmitter, off the map. Check the coordinate system.', {
    gap: lengthText(gapM, ENGLISH),
  });
}
