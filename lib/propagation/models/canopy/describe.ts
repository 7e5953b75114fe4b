import { shedsLeaves } from '../../../forest/kinds';
import { STAND_PRESETS } from '../../../plan/presets/stands';
import { longestMeasuredM } from '../../../radio/canopy';
import { kilometres, msg, render, type Language } from '../../../text/message';
import { numberText, unbroken } from '../../../text/units';
import type { ForestFacts } from '../../cover/rates';
import type { Conditions } from '../../path-setup';
import type { ModelDescription } from '../model';

export function describeCanopy(
  _: Conditions,
  language: Language,
  { kind, leaves, dbPerM }: ForestFacts,
): ModelDescription {
  return {
    source: msg(
      'The model is Understory’s own. It builds on ITU-R P.833 for foliage, ITU-R P.1812 for hills, and Tamir’s wave along the tree tops.',
    ),
    facts: [
      [msg('Kind of forest'), render(STAND_PRESETS[kind].name, language)],
      [msg('Leaves'), render(leaves || !shedsLeaves(kind) ? msg('In leaf') : msg('Bare'), language)],
      [msg('Loss per metre'), unbroken(`${numberText(Number(dbPerM.toPrecision(2)), language)} dB/m`)],
    ],
    limits: [
      msg(
        'The forest’s loss was set on measurements out to about {length}. Longer paths rest on its physics alone.',
        { length: kilometres(longestMeasuredM() / 1000) },
      ),
    ],
  };
}
