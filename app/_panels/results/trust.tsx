import { extrapolationNote, modelToOffer, muchIsExtrapolated } from '@/lib/analysis/extrapolation-note';
import { UNCALIBRATED_NOTE } from '@/lib/calibration/wording';
import { RANGE_NOTE } from '@/lib/links/wording';
import { usesCover } from '@/lib/plan/models';
import { absoluteCalibration, activeCalibration } from '@/lib/plan/plan';
import { useCheckedCalibration } from '../../_store/jobs/calibrating';
import { useResults } from '../../_store/jobs/planner';
import { usePlan } from '../../_store/plan/store';
import { length, say, t } from '../../_store/workspace/i18n';
import { prefer, usePreferences } from '../../_store/workspace/preferences';
import { CheckField } from '../../_ui/fields';
import { Callout, Hint, Section } from '../../_ui/section';
import { LowCanopy } from '../low-canopy';
import { IgnoredCover, ModelOffer } from '../model-offer';

/** How much of the map lies outside what was measured, and why. */
export function Trust() {
  const shares = useResults(({ drawing }) => drawing?.statistics.extrapolated);
  const marked = usePreferences((state) => state.markExtrapolated);
  const plan = usePlan();
  const { model } = plan;
  const calibration = absoluteCalibration(useCheckedCalibration());
  if (!shares) return null;

  return (
    <Section title={t('How far to trust it')} term="extrapolated">
      <Callout warning={muchIsExtrapolated(shares)}>
        <p>{say(extrapolationNote(model.id, shares, activeCalibration(plan)?.toM))}</p>
        {modelToOffer(plan, shares) && <ModelOffer />}
      </Callout>
      <IgnoredCover />
      <LowCanopy />
      {shares.any > 0 && (
        <CheckField
          label={t('Hatch the extrapolated cells')}
          checked={marked}
          onChange={(markExtrapolated) => prefer({ markExtrapolated })}
        />
      )}
      <Hint>
        {say(RANGE_NOTE)}{' '}
        {usesCover(plan) &&
          !calibration &&
          t('It is wide because forests differ, and a short walk with a radio narrows it.')}
      </Hint>
      <Hint>
        {calibration
          ? t(
              'The survey ran from {from} to {to}. Nearer, farther or in another season, the error is not known.',
              { from: length(calibration.fromM), to: length(calibration.toM) },
            )
          : say(UNCALIBRATED_NOTE)}
      </Hint>
    </Section>
  );
}
