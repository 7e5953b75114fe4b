import { extractRadios } from '@/lib/plan/edits/radios';
import { refuse } from '@/lib/text/message';
import { usePlan } from '../../_store/plan/store';
import { activeTransmitter } from '../../_store/plan/transmitter-edits';
import { t } from '../../_store/workspace/i18n';
import { saveRadios } from '../../_store/workspace/own-radios';
import { Button } from '../../_ui/buttons';
import { TextField } from '../../_ui/fields';
import { useOwnRadio } from './radio-select';

export function OwnRadio() {
  const plan = usePlan();
  const own = useOwnRadio(plan);

  function save(typed: string): void {
    const name = typed.trim() || refuse('A name cannot be empty.');
    const radios =
      extractRadios(plan, activeTransmitter(plan)?.id) ??
      refuse('Place a transmitter first, then save its radio.');
    saveRadios(name, radios);
  }

  return (
    <>
      <TextField
        wide
        label={t('Save my devices as')}
        hint={t(
          'This keeps the devices, the frequency and the thresholds, for any plan in this browser. The same name replaces them.',
        )}
        value=""
        onCommit={save}
      />
      {own && (
        <Button className="col-span-full" onClick={() => saveRadios(own.name)}>
          {t('Forget {name}', { name: own.name })}
        </Button>
      )}
    </>
  );
}
