import type { Calibration } from '../plan/plan';
import { MODELS } from '../propagation/models';
import { msg, type Language, type Message } from '../text/message';
import { numberText } from '../text/units';

export const calibratedNote = ({ name, points, spreadDb }: Calibration, language: Language): Message =>
  msg('Calibrated on "{name}": {points} points, held-out error {error} dB.', {
    name,
    points,
    error: numberText(spreadDb, language, 1),
  });

export const otherModelNote = ({ model }: Calibration): Message =>
  msg('The calibration is for another model ({model}), so it does not count now.', {
    model: MODELS[model].name,
  });

export const HELD_OUT_NOTE = msg(
  'Held out: each reading is predicted by a fit that never saw its part of the survey.',
);

export const RELATIVE_NOTE = msg('Its levels were relative, so the absolute level is still uncalibrated.');

export const UNCALIBRATED_NOTE = msg(
  'Uncalibrated accuracy in a real stand is not known. Leave a margin, and test a link before you build on it.',
);
