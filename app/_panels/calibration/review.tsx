import type { CalibrationResult } from '@/lib/calibration/types';
import { HELD_OUT_NOTE, nearNote } from '@/lib/calibration/wording';
import { errorAgainstDistanceSvg, measuredAgainstPredictedSvg } from '@/lib/charts/calibration';
import type { ModelId } from '@/lib/plan/models';
import { MODELS } from '@/lib/propagation/models';
import { surveysOf } from '@/lib/plan/survey';
import { unbroken } from '@/lib/text/units';
import { calibrateSurvey, useCalibrating } from '../../_store/jobs/calibrating';
import { currentPlan, edit, usePlanStore } from '../../_store/plan/store';
import { language, number, say, t } from '../../_store/workspace/i18n';
import { attempt } from '../../_store/workspace/notices';
import { openTable } from '../../_store/workspace/store';
import { Button } from '../../_ui/buttons';
import { Chart } from '../../_ui/chart';
import { Dialog } from '../../_ui/dialog';
import { Callout, Hint, Section } from '../../_ui/section';
import { Table } from '../../_ui/table';

const MAX_RADIOS = 5;

const close = () => useCalibrating.setState({ reviewing: false });
const db = (value: number) => unbroken(`${number(value, 1)} dB`);
const shortName = (model: ModelId) => say(MODELS[model].name).split(':')[0];

export default function CalibrationReview({ result }: { result: CalibrationResult }) {
  const ofSnr = usePlanStore(({ plan }) => surveysOf(plan).some(({ unit }) => unit === 'snr'));
  const {
    calibration,
    terms,
    before,
    heldOut,
    far,
    squareM,
    logDistanceDb,
    worse,
    strays,
    ranking,
    warnings,
  } = result;
  const scenario = usePlanStore((state) => state.scenario);
  function apply() {
    close();
    edit({ calibration, model: { ...currentPlan().model, id: calibration.model } });
  }
  function showReadings() {
    close();
    openTable(strays[0].from === undefined ? 'readings' : 'logged');
  }
  const footer = (
    <>
      <Button onClick={worse ? () => attempt(apply) : close}>
        {worse ? t('Apply it anyway') : t('Close')}
      </Button>
      <Button look="primary" onClick={worse ? close : () => attempt(apply)}>
        {worse ? t('Keep the plan as it is') : t('Apply the calibration')}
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
                ...(far ? [[t('After, away from the readings'), db(far.biasDb), db(far.rmseDb)]] : []),
                [t('A log-distance fit, held out'), '', db(logDistanceDb)],
              ]}
            />
            <Hint>
              {say(HELD_OUT_NOTE)} {squareM && say(nearNote(squareM))}
            </Hint>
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
                  <p key={i} className="wrap-anywhere">
                    {say(warning)}
                  </p>
                ))}
                {strays.length > 0 && <Button onClick={showReadings}>{t('Edit the readings')}</Button>}
              </Callout>
            )}
          </Section>
          {calibration.radios && (
            <Section title={t('The radios that lose most')}>
              <Table
                headings={[t('Radio'), t('Loss beyond the plan’s')]}
                rows={calibration.radios.slice(0, MAX_RADIOS).map(({ id, lossDb, suspect }) => [
                  <span key={id} className={`wrap-anywhere ${suspect ? 'font-semibold text-fault' : ''}`}>
                    {id}
                  </span>,
                  db(lossDb),
                ])}
              />
            </Section>
          )}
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
            <Hint>
              {far && `${t('These are the errors away from the readings.')} `}
              {t('Choose a name to calibrate that model instead. A gap under 1 dB means little.')}
            </Hint>
          </Section>
        </div>
        <div className="grid content-start gap-3 border-line p-4 md:border-l">
          <Chart height={240} draw={(size) => measuredAgainstPredictedSvg(result, size, language())} />
          <Chart height={240} draw={(size) => errorAgainstDistanceSvg(result, size, language())} />
          {ofSnr && (
            <Hint>
              {t(
                'An SNR stops rising on a strong link. The errors allow for that, but the charts show it as it was logged.',
              )}
            </Hint>
          )}
        </div>
      </div>
    </Dialog>
  );
}
