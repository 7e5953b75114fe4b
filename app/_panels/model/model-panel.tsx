import { usesCover } from '@/lib/plan/models';
import { MODELS } from '@/lib/propagation/models';
import { editPart, usePlan } from '../../_store/plan/store';
import { say, t } from '../../_store/workspace/i18n';
import { SelectField, toOptions } from '../../_ui/fields';
import { reveal } from '../../_ui/reveal';
import { Section } from '../../_ui/section';
import { Term } from '../../_ui/term';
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
      <Trust />
      <GroundSection />
      {!survey && <CalibrationSection />}
    </>
  );
}
