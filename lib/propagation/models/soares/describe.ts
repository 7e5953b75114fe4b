import { nearestPreset, SOARES_PRESETS } from '../../../radio/soares';
import { metres, msg, sizeText, type Language } from '../../../text/message';
import { lengthText, numberText, unbroken } from '../../../text/units';
import type { Conditions } from '../../path-setup';
import type { ModelDescription } from '../model';

const AS_PRINTED = msg(
  'The formula is used as printed in the thesis, with no floor or ceiling. It is not fit for planning behind several trees.',
);

export function describeSoares(
  { model, ownPreset: own, radio }: Conditions,
  language: Language,
): ModelDescription {
  const id = model.preset ?? nearestPreset(radio.frequencyMHz, radio.polarization);
  const run = own ?? SOARES_PRESETS[id];
  const fit = model.coefficients ?? run;
  const [a, b, k] = [fit.a, fit.b, fit.k].map((value) => numberText(value, language, 2));
  const amount = (value: number, unit: string) => unbroken(`${numberText(value, language)} ${unit}`);
  return {
    source: msg(
      'The loss behind one trunk is from J. R. A. Soares’s doctoral thesis (UFMG, 2014). The sum over many trees and its ceiling are Understory’s own.',
    ),
    facts: [
      [msg('Measured run'), own?.name ?? id],
      [
        msg('Range measured'),
        `${amount(run.frequencyMHz, 'MHz')}, ≤ ${unbroken(lengthText(run.measuredToM, language))}`,
      ],
      [model.coefficients ? msg('Own coefficients') : msg('Coefficients'), `A = ${a}; B = ${b}; k = ${k}`],
      [
        msg('Ray width'),
        model.rayWidthM === undefined ? 'λ/2' : unbroken(sizeText(metres(model.rayWidthM), language)),
      ],
    ],
    limits: model.asPrinted ? [AS_PRINTED] : [],
    ground: model.asPrinted ? 'none' : undefined,
  };
}
