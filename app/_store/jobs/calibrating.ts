import { create } from 'zustand';
import type { CalibrationResult } from '@/lib/calibration/types';
import { outdatedNote } from '@/lib/calibration/wording';
import type { Calibration } from '@/lib/plan/plan';
import { msg } from '@/lib/text/message';
import { amend, currentPlan } from '../plan/store';
import { language } from '../workspace/i18n';
import { notify } from '../workspace/notices';
import { runTask } from './tasks';

interface Calibrating {
  /** The last fit to the plan's survey. It reaches the plan only when applied. */
  result?: CalibrationResult;
  refit?: boolean;
  reviewing: boolean;
  colourBy: 'level' | 'error' | 'none';
}

export const useCalibrating = create<Calibrating>(() => ({ reviewing: false, colourBy: 'level' }));

export const discardFit = (): void =>
  useCalibrating.setState({ result: undefined, reviewing: false, colourBy: 'level' });

/** Fits the plan's model, or another. `refit` takes the radios as they were for the last calibration. */
export async function calibrateSurvey(id = currentPlan().model.id, refit = false): Promise<void> {
  const plan = currentPlan();
  useCalibrating.setState({ reviewing: false });
  const result = await runTask(msg('Calibrating'), (tasks, onProgress) =>
    tasks.calibrate({ ...plan, model: { ...plan.model, id } }, refit, onProgress),
  );
  if (result && currentPlan().survey === plan.survey)
    useCalibrating.setState({ result, refit, reviewing: true, colourBy: 'error' });
}

/** Fits again to the survey that an outdated calibration came from. */
export const refitCalibration = (): Promise<void> => calibrateSurvey(undefined, true);

/** Notes in the plan whether its calibration still holds, and tells the user when it stops. */
export function markCalibration(outdated: Calibration['outdated']): void {
  const calibration = currentPlan().calibration!;
  amend((plan) => ({ ...plan, calibration: { ...calibration, outdated } }));
  const message = outdatedNote(currentPlan(), language());
  if (message && !calibration.outdated)
    notify({
      message,
      action: outdated?.scored ? { label: msg('Fit again'), run: refitCalibration } : undefined,
    });
}
