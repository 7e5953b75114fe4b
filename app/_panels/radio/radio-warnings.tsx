import { useMemo } from 'react';
import { withStationsJoined } from '@/lib/plan/stations';
import { findUnjoined, radioWarnings, unjoinedNote } from '@/lib/plan/radio-warnings';
import { currentPlan, edit, useRestedPlan } from '../../_store/plan/store';
import { say, t } from '../../_store/workspace/i18n';
import { attempt } from '../../_store/workspace/notices';
import { Button } from '../../_ui/buttons';
import { Callout } from '../../_ui/section';

export function RadioWarnings() {
  const plan = useRestedPlan();
  const warnings = useMemo(() => radioWarnings(plan), [plan]);
  const unjoined = findUnjoined(plan);
  return (
    <>
      {warnings.map((warning, i) => (
        <Callout key={i} warning>
          <p className="wrap-anywhere">{say(warning)}</p>
        </Callout>
      ))}
      {unjoined && (
        <Callout warning>
          <p className="wrap-anywhere">{say(unjoinedNote(unjoined))}</p>
          <Button onClick={() => attempt(() => edit(withStationsJoined(currentPlan(), ...unjoined)))}>
            {t('Put them on one mast')}
          </Button>
        </Callout>
      )}
    </>
  );
}
