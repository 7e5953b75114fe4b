import { useMemo } from 'react';
import { lowCanopy } from '@/lib/analysis/canopy-height';
import { metres } from '@/lib/text/message';
import { useCheckedCalibration } from '../_store/jobs/calibrating';
import { edit, usePlan } from '../_store/plan/store';
import { say, t } from '../_store/workspace/i18n';
import { Button } from '../_ui/buttons';
import { Callout } from '../_ui/section';

export function LowCanopy() {
  const plan = usePlan();
  const calibration = useCheckedCalibration();
  const low = useMemo(() => lowCanopy(plan, calibration), [plan, calibration]);
  if (!low) return null;
  return (
    <Callout warning>
      <p>{say(low.note)}</p>
      <Button onClick={() => edit({ canopyHeightM: low.heightM })}>
        {t('Raise the canopy to {height}', { height: metres(low.heightM) })}
      </Button>
    </Callout>
  );
}
