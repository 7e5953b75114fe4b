import { ChartSpline, TreeDeciduous } from 'lucide-react';
import { withRadioPreset } from '@/lib/plan/edits/radios';
import { usesCover } from '@/lib/plan/models';
import { EXAMPLES } from '@/lib/plan/presets/examples';
import { matchingRadioPreset, RADIO_PRESET_IDS, RADIO_PRESETS } from '@/lib/plan/presets/radios';
import { MODELS } from '@/lib/propagation/models';
import { openExample } from '../../_store/persistence/opening';
import { edit, editPart, usePlan } from '../../_store/plan/store';
import { say, t } from '../../_store/workspace/i18n';
import { attempt } from '../../_store/workspace/notices';
import { Button } from '../../_ui/buttons';
import { SelectField, toOptions } from '../../_ui/fields';
import { Hint, Section } from '../../_ui/section';
import { Term } from '../../_ui/term';
import { isThesisRig } from '../radio/radio-select';
import { SoaresFields } from './soares-fields';

function Thesis() {
  const plan = usePlan();
  const rigs = RADIO_PRESET_IDS.filter(isThesisRig);
  const rig = rigs.find((id) => id === matchingRadioPreset(plan));
  return (
    <Section title={t('Soares’s thesis')} term="soares">
      <SelectField
        wide
        label={t('The thesis’s radios')}
        value={rig ?? ''}
        options={[
          ...(rig ? [] : [['', t('Choose one…')] as const]),
          ...rigs.map((id) => [id, say(RADIO_PRESETS[id].name)] as const),
        ]}
        onChange={(id) => id && edit(withRadioPreset(plan, id))}
      />
      {(['brazil-nut', 'rubber'] as const).map((name) => (
        <Button
          key={name}
          icon={TreeDeciduous}
          className="col-span-full"
          onClick={() => attempt(() => openExample(name))}
        >
          {say(EXAMPLES[name].title)}
        </Button>
      ))}
      <Button icon={ChartSpline} className="col-span-full" onClick={() => (location.hash = 'validation')}>
        {t('Validation')}
      </Button>
      <Hint>{t('The thesis’s figures and tables, computed live')}</Hint>
    </Section>
  );
}

export function ResearchPanel() {
  const { id } = usePlan().model;
  return (
    <>
      <Section title={t('Model')} term="model">
        <SelectField
          wide
          hideLabel
          label={t('Model')}
          hint={
            <>
              {say(MODELS[id].use)}
              {MODELS[id].usesPresets ? (
                <Term id="soares" />
              ) : (
                !usesCover({ model: { id } }) && MODELS[id].reachM && <Term id="fresnel" />
              )}
            </>
          }
          value={id}
          options={toOptions(MODELS)}
          onChange={(id) => editPart('model', { id })}
        />
        {MODELS[id].usesPresets && <SoaresFields />}
      </Section>
      <Thesis />
    </>
  );
}
