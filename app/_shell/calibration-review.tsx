import type { CalibrationResult } from '@/lib/calibration/types';
import { HELD_OUT_NOTE } from '@/lib/calibration/wording';
import { errorAgainstDistanceSvg, measuredAgainstPredictedSvg } from '@/lib/charts/calibration';
import type { ModelId } from '@/lib/plan/models';
import { MODELS } from '@/lib/propagation/models';
import { calibrateSurvey, useCalibrating } from '../_store/jobs/calibrating';
import { currentPlan, edit, usePlanStore } from '../_store/plan/store';
import { language, number, say, t } from '../_store/workspace/i18n';
import { attempt } from '../_store/workspace/notices';
import { Button } from '../_ui/buttons';
import { Chart } from '../_ui/chart';
import { Dialog } from '../_ui/dialog';
import { Callout, Hint, Section } from '../_ui/section';
import { Table } from '../_ui/table';

const close = () => useCalibrating.setState({ reviewing: false });
const db = (value: number) => `${number(value, 1)} dB`;
const shortName = (model: ModelId) => say(MODELS[model].name).split(':')[0];

export default function CalibrationReview({ result }: { result: CalibrationResult }) {
  const { calibration, terms, before, heldOut, ranking, warnings } = result;
  const scenario = usePlanStore((state) => state.scenario);
  function apply() {
    close();
    edit({ calibration, model: { ...currentPlan().model, id: calibration.model } });
  }
  const footer = (
    <>
      <Button onClick={close}>{t('Close')}</Button>
      <Button look="primary" onClick={() => attempt(apply)}>
        {t('Apply the calibration')}
      </Button>
    </>
  );
  return (
    <Dialog
      title={t('{model}, calibrated on {name}', {
        model: shortName(calibration.model),
        name: calibration.name,
      })}
      onClose={close}
      footer={footer}
    >
      <div className="grid grid-cols-1 md:grid-cols-2">
        <div>
          <Section title={t('Error')}>
            <Table
              headings={[t('{points} points', { points: calibration.points }), t('Bias'), t('RMSE')]}
              rows={[
                [t('Before'), db(before.biasDb), db(before.rmseDb)],
                [t('After, held out'), db(heldOut.biasDb), db(heldOut.rmseDb)],
              ]}
            />
            <Hint>{say(HELD_OUT_NOTE)}</Hint>
            <p className="col-span-full">
              {t('The correction to the path loss: {terms}.', { terms: terms.map(say).join('; ') })}
            </p>
            {scenario && (
              <Callout warning>
                {t(
                  'This fit takes the survey to have been made in the scenario “{name}”. If it was not, go back to the plan and calibrate there.',
                  { name: scenario },
                )}
              </Callout>
            )}
            {warnings.length > 0 && (
              <Callout warning>
                {warnings.map((warning, i) => (
                  <p key={i}>{say(warning)}</p>
                ))}
              </Callout>
            )}
          </Section>
          <Section title={t('Every model on this survey, by RMSE')}>
            <Table
              headings={[t('Model'), t('Before'), t('Offset only'), t('Calibrated')]}
              rows={ranking.map(({ model, beforeDb, offsetOnlyDb, heldOutDb }) => {
                const name = shortName(model);
                const cell =
                  model === calibration.model ? (
                    <strong>{name}</strong>
                  ) : (
                    <button
                      type="button"
                      className="text-accent underline"
                      onClick={() => calibrateSurvey(model, useCalibrating.getState().refit)}
                    >
                      {name}
                    </button>
                  );
                return [cell, db(beforeDb), db(offsetOnlyDb), db(heldOutDb)];
              })}
            />
            <Hint>{t('Choose a name to calibrate that model instead. A gap under 1 dB means little.')}</Hint>
          </Section>
        </div>
        <div className="grid content-start gap-3 border-line p-4 md:border-l">
          <Chart height={240} draw={(size) => measuredAgainstPredictedSvg(result, size, language())} />
          <Chart height={240} draw={(size) => errorAgainstDistanceSvg(result, size, language())} />
        </div>
      </div>
    </Dialog>
  );
}
