import { Footprints, Trash2, Upload } from 'lucide-react';
import { calibratedNote, otherModelNote, RELATIVE_NOTE } from '@/lib/calibration/wording';
import { boxAround } from '@/lib/geo/polygon';
import { RANGES } from '@/lib/plan/limits';
import { activeCalibration } from '@/lib/plan/plan';
import { createSurvey } from '@/lib/plan/survey';
import { surveyColours } from '../../_map/overlays/survey-marks';
import { calibrateSurvey, useCalibrating } from '../../_store/jobs/calibrating';
import { chooseImport } from '../../_store/jobs/files';
import { edit, usePlan } from '../../_store/plan/store';
import { language, number, say, t } from '../../_store/workspace/i18n';
import { useWorkspace } from '../../_store/workspace/store';
import { Button, IconButton } from '../../_ui/buttons';
import { NumberField, SelectField } from '../../_ui/fields';
import { Key } from '../../_ui/legend-key';
import { List, ListRow } from '../../_ui/list-row';
import { Callout, Hint, More, Section } from '../../_ui/section';
import { ThesisFitFields } from './thesis-fit';

const importSurvey = () => chooseImport('survey');

function Applied() {
  const plan = usePlan();
  const { calibration } = plan;
  if (!calibration) return null;
  const { relative } = calibration;
  const active = activeCalibration(plan);
  return (
    <Callout warning={!active}>
      <p className="wrap-anywhere">
        {active ? say(calibratedNote(calibration, language())) : say(otherModelNote(calibration))}{' '}
        {relative && say(RELATIVE_NOTE)}
      </p>
      <Button onClick={() => edit({ calibration: undefined })}>{t('Remove the calibration')}</Button>
    </Callout>
  );
}

export function CalibrationSection() {
  const plan = usePlan();
  const { survey, transmitters, spreadDb } = plan;
  const state = useCalibrating();
  const positions = survey?.readings.flatMap(({ position }) => (position ? [position] : [])) ?? [];
  const heard = transmitters.find(({ id, hidden }) =>
    survey?.transmitter ? id === survey.transmitter : !hidden,
  );
  // A file may name a transmitter that it lacks, and the user must be able to choose another.
  const lacking =
    survey?.transmitter !== undefined && !heard && transmitters.length ? [survey.transmitter] : [];
  const legend = positions.length > 0 && surveyColours(plan, state)?.legend;
  return (
    <Section
      title={t('Calibration')}
      term="calibration"
      actions={survey && <IconButton icon={Upload} label={t('Import a survey')} onClick={importSurvey} />}
    >
      <Applied />
      {survey ? (
        <>
          <List>
            <ListRow
              icon={Footprints}
              name={survey.name}
              detail={number(survey.readings.length)}
              onPick={() => positions.length && useWorkspace.setState({ focus: boxAround(positions) })}
            >
              <IconButton
                icon={Trash2}
                label={t('Remove {name}', { name: survey.name })}
                onClick={() => edit({ survey: undefined })}
              />
            </ListRow>
          </List>
          {(transmitters.length > 1 || lacking.length > 0) && (
            <SelectField
              wide
              label={t('Transmitter heard')}
              value={survey.transmitter ?? heard?.id ?? ''}
              options={[...lacking, ...transmitters.map(({ id }) => id)].map((id) => [id, id])}
              onChange={(transmitter) => edit({ survey: createSurvey({ ...survey, transmitter }) })}
            />
          )}
          {heard && (
            <Hint>
              {t(
                'The fit takes "{id}" as it is now: {frequency} MHz, {power} dBm, {height} m high. Put it where it stood during the survey.',
                {
                  id: heard.id,
                  frequency: plan.radio.frequencyMHz,
                  power: heard.powerDbm,
                  height: heard.heightM,
                },
              )}
            </Hint>
          )}
          <Button
            look={activeCalibration(plan) ? 'plain' : 'primary'}
            className="col-span-full"
            onClick={() => calibrateSurvey()}
          >
            {t('Calibrate')}
          </Button>
          {positions.length > 0 && (
            <SelectField<typeof state.colourBy>
              wide
              label={t('Readings on the map')}
              value={state.colourBy}
              onChange={(colourBy) => useCalibrating.setState({ colourBy })}
              options={[
                ['level', t('By level')],
                ...(state.result ? [['error', t('By error')] as const] : []),
                ['none', t('Hidden')],
              ]}
            />
          )}
          {legend && (
            <div className="col-span-full grid gap-1 text-xs">
              <span className="text-muted">{say(legend.title)}</span>
              <Key legend={legend} />
            </div>
          )}
          <ThesisFitFields key={survey.name} survey={survey} />
        </>
      ) : (
        <>
          <Hint>{t('Measure signal levels in your forest, and fit the model to them.')}</Hint>
          <Button icon={Upload} className="col-span-full" onClick={importSurvey}>
            {t('Import a survey')}
          </Button>
        </>
      )}
      <More title={t('Advanced')}>
        <NumberField
          wide
          label={t('Error assumed without a calibration')}
          unit="dB"
          hint={t(
            'A standard deviation, for the likely range and the reliability view. It is an assumption, not a measurement.',
          )}
          value={spreadDb}
          range={RANGES.spreadDb}
          onCommit={(spreadDb) => edit({ spreadDb })}
        />
      </More>
    </Section>
  );
}
