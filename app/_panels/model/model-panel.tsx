import { MODEL_NAMES } from '@/lib/plan/model-names';
import { editPart, usePlan } from '../../_store/plan/store';
import { say, t } from '../../_store/workspace/i18n';
import { toOptions, SelectField } from '../../_ui/fields';
import { reveal } from '../../_ui/reveal';
import { Section } from '../../_ui/section';
import { CalibrationSection } from './calibration-section';
import { GroundSection } from './ground-section';
import { SoaresFields } from './soares-fields';
import { Trust } from './trust';

export function ModelPanel() {
  const {
    model: { id },
    survey,
  } = usePlan();
  return (
    <>
      {survey && <div ref={reveal} />}
      {survey && <CalibrationSection />}
      <Section title={t('Model')}>
        <SelectField
          wide
          hideLabel
          label={t('Model')}
          hint={say(MODEL_NAMES[id].use)}
          value={id}
          options={toOptions(MODEL_NAMES)}
          onChange={(id) => editPart('model', { id })}
        />
        {id === 'soares' && <SoaresFields />}
      </Section>
      <Trust />
      <GroundSection />
      {!survey && <CalibrationSection />}
    </>
  );
}
