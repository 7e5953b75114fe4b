import type { Calibration, Plan } from '../plan/plan';

/** The plan as a file holds it, which tells other programs whether its calibration was found to be out of date. */
export const planToWrite = (plan: Plan, checked: Calibration | undefined): Plan =>
  plan.calibration ? { ...plan, calibration: { ...plan.calibration, outdated: checked?.outdated } } : plan;
