import type { Calibration } from '../plan/plan';
import { msg, type Language, type Message } from '../text/message';
import { numberText } from '../text/units';

/** A warning, if the plan has changed under its calibration. */
export function outdatedNote(calibration: Calibration | undefined, language: Language): Message | undefined {
  const { name = '', spreadDb = 0, outdated, basis } = calibration ?? {};
  if (!outdated) return undefined;
  const values = {
    name,
    now: numberText(outdated.errorDb, language, 1),
    was: numberText(spreadDb, language, 1),
  };
  if (outdated.local)
    return msg(
      'The land has opened up where the readings of "{name}" had already raised the map, so that gain may now count twice.',
      values,
    );
  if (!outdated.scored)
    return msg(
      'The plan has changed since it was calibrated on "{name}", and cannot be checked against that survey. The error of {was} dB no longer holds, and {now} dB is assumed.',
      values,
    );
  const note = msg(
    'The plan has changed since it was calibrated on "{name}". Its error on that survey is now {now} dB, and not {was} dB.',
    values,
  );
  return basis
    ? note
    : msg('{note} Moving or changing the radios since the survey has that effect too.', { note });
}
