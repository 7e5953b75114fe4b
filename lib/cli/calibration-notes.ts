import { outdatedNote } from '../calibration/outdated-note';
import { changedRadiosNote, suspectNote } from '../calibration/wording';
import type { ResolvedPlan } from '../land/resolve';
import { ENGLISH, render } from '../text/message';
import { note } from './print';

/** Says on stderr whatever stands between a checked plan and its calibration. */
export function noteCalibration({ plan, calibration: checked }: ResolvedPlan): void {
  const { calibration, model } = plan;
  if (!calibration) return;
  if (calibration.model !== model.id)
    note(
      `Warning: The calibration "${calibration.name}" is for the model ${calibration.model}, so ${model.id} runs without it. Use --model ${calibration.model}, or calibrate again.`,
    );
  const [outdated, changed] = [outdatedNote(checked, ENGLISH), changedRadiosNote(plan, ENGLISH)];
  const how = !checked?.outdated?.scored ? '--survey FILE ' : calibration.basis ? '--refit ' : '';
  if (outdated)
    note(
      `Warning: ${render(outdated)} To fit it again, run "understory calibrate PROJECT ${how}--out PROJECT".`,
    );
  for (const radio of checked?.radios ?? [])
    if (radio.suspect) note(`Note: ${render(suspectNote(radio, checked!.radios!))}`);
  if (changed) note(`Note: ${render(changed)}`);
}
