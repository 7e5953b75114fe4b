import { create } from 'zustand';
import type { CalibrationResult } from '@/lib/calibration/types';
import { msg } from '@/lib/text/message';
import { currentPlan } from '../plan/store';
import { runTask } from './tasks';

interface Calibrating {
  /** The last fit to the plan's survey. It reaches the plan only when applied. */
  result?: CalibrationResult;
  reviewing: boolean;
  colourBy: 'level' | 'error' | 'none';
}

export const useCalibrating = create<Calibrating>(() => ({ reviewing: false, colourBy: 'level' }));

export const discardFit = (): void =>
  useCalibrating.setState({ result: undefined, reviewing: false, colourBy: 'level' });

/** Fits the plan's model, or another. */
export async function calibrateSurvey(id = currentPlan().model.id): Promise<void> {
  const plan = currentPlan();
  useCalibrating.setState({ reviewing: false });
  const result = await runTask(msg('Calibrating'), (tasks, onProgress) =>
    tasks.calibrate({ ...plan, model: { ...plan.model, id } }, onProgress),
  );
  if (result && currentPlan().survey === plan.survey)
    useCalibrating.setState({ result, reviewing: true, colourBy: 'error' });
}
