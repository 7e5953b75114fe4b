import { edit, usePlan } from '../_store/plan';
import { t } from '../_store/words';
import { SelectField } from '../_ui/fields';
import { Hint, Section } from '../_ui/section';
import { SoaresFields } from './soares-fields';
import { Trust } from './trust';

export function ModelPanel() {
  const { ground } = usePlan();
  return (
    <>
      <Section title={t('Model')}>
        <Hint>{t('Each trunk on the ray adds the loss that Soares (2014) measured behind one tree.')}</Hint>
        <SoaresFields />
      </Section>
      <Section title={t('Ground')}>
        <SelectField
          wide
          hideLabel
          label={t('Ground')}
          value={ground}
          options={[
            ['none', t('None, as in the thesis')],
            ['flat', t('Flat ground')],
          ]}
          onChange={(ground) => edit({ ground })}
        />
      </Section>
      <Trust />
    </>
  );
}
