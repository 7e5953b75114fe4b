import type { Plan } from '../plan/plan';

/** The level that the reliability view asks for, unless it is given one. */
export const reliabilityLevelDbm = ({ thresholdsDbm, receiver }: Plan): number =>
  thresholdsDbm.length ? Math.min(...thresholdsDbm) : receiver.sensitivityDbm;

/** The chance that a normal error leaves a margin at or above zero, to 1e-5 (Abramowitz and Stegun 26.2.16). */
export function chanceOfMeeting(marginDb: number, spreadDb: number): number {
  if (!spreadDb) return Number(marginDb >= 0);
  const z = Math.abs(marginDb) / spreadDb;
  const t = 1 / (1 + 0.33267 * z);
  const tail =
    (Math.exp((-z * z) / 2) / Math.sqrt(2 * Math.PI)) * t * (0.4361836 + t * (0.937298 * t - 0.1201676));
  return marginDb >= 0 ? 1 - tail : tail;
}
