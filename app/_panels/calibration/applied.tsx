import { outdatedNote } from '@/lib/calibration/outdated-note';
import {
  calibratedNote,
  changedRadiosNote,
  otherModelNote,
  RELATIVE_NOTE,
  suspectNote,
} from '@/lib/calibration/wording';
import { canForget, withRadioForgotten } from '@/lib/plan/edits/readings';
import { refitCalibration, useCheckedCalibration } from '../../_store/jobs/calibrating';
import { edit, usePlan } from '../../_store/plan/store';
import { language, say, t } from '../../_store/workspace/i18n';
import { Button } from '../../_ui/buttons';
import { Callout } from '../../_ui/section';

const MAX_SUSPECTS = 5;

/** The plan's calibration, and the radios that it found wanting. */
export function Applied() {
  const plan = usePlan();
  const active = useCheckedCalibration();
  const { calibration } = plan;
  if (!calibration) return null;
  const { relative } = calibration;
  const [outdated, changed] = [outdatedNote(active, language()), changedRadiosNote(plan, language())];
  const suspects = active?.radios?.filter(({ suspect }) => suspect) ?? [];
  return (
    <>
      <Callout warning={!active || Boolean(outdated)}>
        <p className="wrap-anywhere">
          {say(outdated ?? (active ? calibratedNote(calibration, language()) : otherModelNote(calibration)))}{' '}
          {relative && say(RELATIVE_NOTE)}
        </p>
        {changed && <p className="wrap-anywhere text-muted">{say(changed)}</p>}
        <div className="flex flex-wrap gap-2">
          {active?.outdated?.scored && (
            <Button look="primary" onClick={refitCalibration}>
              {t('Fit again')}
            </Button>
          )}
          <Button onClick={() => edit({ calibration: undefined })}>{t('Remove the calibration')}</Button>
        </div>
      </Callout>
      {suspects.slice(0, MAX_SUSPECTS).map((radio) => (
        <Callout key={`${radio.receiver} ${radio.id}`} warning>
          <p className="wrap-anywhere">{say(suspectNote(radio, calibration.radios!))}</p>
          {canForget(plan, radio) && (
            <Button onClick={() => edit(withRadioForgotten(plan, radio))}>
              {t('It is mended: forget its links')}
            </Button>
          )}
        </Callout>
      ))}
    </>
  );
}
