import { useMemo } from 'react';
import { create } from 'zustand';
import type { NextSpots } from '@/lib/calibration/next-spots';
import type { CalibrationResult } from '@/lib/calibration/types';
import { outdatedNote } from '@/lib/calibration/outdated-note';
import { activeCalibration, type Calibration, type Plan } from '@/lib/plan/plan';
import { msg } from '@/lib/text/message';
import { currentPlan, planOnShow, usePlan } from '../plan/store';
import { language } from '../workspace/i18n';
import { notify } from '../workspace/notices';
import { runTask } from './tasks';

interface Calibrating {
  /** The last fit to the plan's surveys. It reaches the plan only when applied. */
  result?: CalibrationResult;
  refit?: boolean;
  /** What the last check found of the plan's calibration, or until then what its file recorded. */
  outdated?: Calibration['outdated'];
  next?: NextSpots;
  reviewing: boolean;
  colourBy: 'level' | 'error' | 'none';
}

export const useCalibrating = create<Calibrating>(() => ({ reviewing: false, colourBy: 'level' }));

export const haveSameSurveys = (one: Plan, other: Plan): boolean =>
  one.survey === other.survey && one.moreSurveys === other.moreSurveys;

export const discardFit = (): void =>
  useCalibrating.setState({ result: undefined, reviewing: false, colourBy: 'level' });

/** Fits the plan's model, or another. `refit` takes the radios as they were for the last calibration. */
export async function calibrateSurvey(id = currentPlan().model.id, refit = false): Promise<void> {
  const plan = currentPlan();
  useCalibrating.setState({ reviewing: false });
  const result = await runTask(msg('Calibrating'), (tasks, onProgress) =>
    tasks.calibrate(planOnShow(), id, refit, onProgress),
  );
  if (result && haveSameSurveys(currentPlan(), plan))
    useCalibrating.setState({ result, refit, reviewing: true, colourBy: 'error' });
}

/** Fits again to the survey that an outdated calibration came from. */
export const refitCalibration = (): Promise<void> => calibrateSurvey(undefined, true);

function asChecked(plan: Plan, outdated: Calibration['outdated']): Calibration | undefined {
  const calibration = activeCalibration(plan);
  return calibration && { ...calibration, outdated };
}

/** The calibration that counts in the plan, with what is known of whether it still holds. */
export const checkedCalibration = () => asChecked(currentPlan(), useCalibrating.getState().outdated);

export function useCheckedCalibration(): Calibration | undefined {
  const [plan, outdated] = [usePlan(), useCalibrating((state) => state.outdated)];
  return useMemo(() => asChecked(plan, outdated), [plan, outdated]);
}

/** Notes whether the plan's calibration still holds, and tells the user when it stops. */
export function markCalibration(outdated: Calibration['outdated']): void {
  const held = !useCalibrating.getState().outdated;
  useCalibrating.setState({ outdated });
  const message = outdatedNote(checkedCalibration(), language());
  // Other conditions than the survey's are meant to differ from it.
  if (message && held && !planOnShow().scenario)
    notify({
      message,
      action: outdated?.scored ? { label: msg('Fit again'), run: refitCalibration } : undefined,
    });
}
