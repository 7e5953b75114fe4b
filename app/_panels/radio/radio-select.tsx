import { withRadioPreset, withRadios } from '@/lib/plan/edits/radios';
import type { Plan } from '@/lib/plan/plan';
import {
  hasRadios,
  matchingRadioPreset,
  nearestRadioPreset,
  RADIO_PRESET_IDS,
  RADIO_PRESETS,
} from '@/lib/plan/presets/radios';
import { edit, usePlan } from '../../_store/plan/store';
import { say, t } from '../../_store/workspace/i18n';
import { usePreferences } from '../../_store/workspace/preferences';
import { SelectField } from '../../_ui/fields';
import { Term } from '../../_ui/term';

const OWN = 'own:';

/** These are offered under Research. */
export const isThesisRig = (id: string): boolean => id.startsWith('thesis');

/** The saved radio that the plan has. Among several alike, the one with its heights. */
export function useOwnRadio(plan: Plan) {
  const alike = usePreferences((state) => state.ownRadios)?.filter((radios) => hasRadios(plan, radios));
  return (
    alike?.find(
      ({ transmitter, receiver }) =>
        transmitter.heightM === plan.transmitters[0]?.heightM && receiver.heightM === plan.receiver.heightM,
    ) ?? alike?.[0]
  );
}

/** The user's own radios, and then the presets. `bare` leaves out the label and the hint. */
export function RadioSelect({ bare }: { bare?: boolean }) {
  const plan = usePlan();
  const ownRadios = usePreferences((state) => state.ownRadios) ?? [];
  const own = useOwnRadio(plan);
  const [preset, nearest] = [matchingRadioPreset(plan), nearestRadioPreset(plan)];
  const value = own ? OWN + own.name : (preset ?? '');
  const changed = nearest
    ? t('{kind}, with your own values', { kind: RADIO_PRESETS[nearest].name })
    : t('Your own values');

  function choose(id: string): void {
    const saved = ownRadios.find(({ name }) => OWN + name === id);
    const known = RADIO_PRESET_IDS.find((each) => each === id);
    if (saved) edit(withRadios(plan, saved));
    if (known) edit(withRadioPreset(plan, known));
  }

  const hint = preset && isThesisRig(preset) && (
    <>
      {t('The radios with which Soares measured. Pick your own above.')}
      <Term id="soares" />
    </>
  );
  return (
    <SelectField
      wide
      hideLabel={bare}
      label={bare ? t('Your radio') : t('Kind of radio')}
      hint={!bare && hint}
      value={value}
      options={[
        ...(value ? [] : [['', changed] as const]),
        ...ownRadios.map(({ name }) => [OWN + name, name, t('My devices')] as const),
        ...RADIO_PRESET_IDS.filter((id) => id === value || !isThesisRig(id)).map(
          (id) => [id, say(RADIO_PRESETS[id].name), say(RADIO_PRESETS[id].group)] as const,
        ),
      ]}
      onChange={choose}
    />
  );
}
