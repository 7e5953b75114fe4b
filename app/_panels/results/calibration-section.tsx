import { Footprints, Trash2, Upload } from 'lucide-react';
import { outdatedNote } from '@/lib/calibration/outdated-note';
import { calibratedNote, changedRadiosNote, otherModelNote, RELATIVE_NOTE } from '@/lib/calibration/wording';
import { boxAround } from '@/lib/geo/polygon';
import { RANGES } from '@/lib/plan/limits';
import { activeCalibration } from '@/lib/plan/plan';
import { createSurvey, surveyPositions, type Survey } from '@/lib/plan/survey';
import { metres } from '@/lib/text/message';
import { surveyColours } from '../../_map/overlays/survey-marks';
import {
  calibrateSurvey,
  refitCalibration,
  useCalibrating,
  useCheckedCalibration,
} from '../../_store/jobs/calibrating';
import { chooseImport } from '../../_store/jobs/files';
import { edit, usePlan } from '../../_store/plan/store';
import { language, number, say, t } from '../../_store/workspace/i18n';
import { useWorkspace } from '../../_store/workspace/store';
import { Button, IconButton } from '../../_ui/buttons';
import { CheckField, NumberField, SelectField } from '../../_ui/fields';
import { Key } from '../../_ui/legend-key';
import { List, ListRow } from '../../_ui/list-row';
import { Callout, Hint, More, Section } from '../../_ui/section';
import { ThesisFitFields } from './thesis-fit';

const importSurvey = () => chooseImport('survey');

function Applied() {
  const plan = usePlan();
  const active = useCheckedCalibration();
  const { calibration } = plan;
  if (!calibration) return null;
  const { relative } = calibration;
  const [outdated, changed] = [outdatedNote(active, language()), changedRadiosNote(plan, language())];
  return (
    <Callout warning={!active || Boolean(outdated)}>
      <p className="wrap-anywhere">
        {say(outdated ?? (active ? calibratedNote(calibration, language()) : otherModelNote(calibration)))}{' '}
        {relative && say(RELATIVE_NOTE)}
      </p>
      {changed && <p className="text-muted">{say(changed)}</p>}
      <div className="flex flex-wrap gap-2">
        {active?.outdated?.scored && (
          <Button look="primary" onClick={refitCalibration}>
            {t('Fit again')}
          </Button>
        )}
        <Button onClick={() => edit({ calibration: undefined })}>{t('Remove the calibration')}</Button>
      </div>
    </Callout>
  );
}

function FloorFields({ survey }: { survey: Survey }) {
  const { floorDb, unit } = survey;
  const set = (level: Survey['floorDb']) => edit({ survey: createSurvey({ ...survey, floorDb: level }) });
  return (
    <>
      <CheckField
        label={t('Allow for readings lost below the receiver’s floor')}
        checked={floorDb !== 'none'}
        onChange={(on) => set(on ? undefined : 'none')}
      />
      {floorDb !== 'none' && (
        <NumberField
          wide
          label={t('Receiver’s floor')}
          unit={unit === 'dBm' ? 'dBm' : 'dB'}
          placeholder={t('From the readings')}
          value={floorDb}
          range={RANGES.surveyLevelDb}
          onCommit={set}
          onClear={() => set(undefined)}
        />
      )}
    </>
  );
}

export function CalibrationSection() {
  const plan = usePlan();
  const { survey, transmitters, spreadDb } = plan;
  const state = useCalibrating();
  const positions = surveyPositions(survey);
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
              detail={number(survey.readings.length + (survey.unheard?.length ?? 0))}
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
                'The fit takes "{id}" as it is now: {frequency} MHz, {power} dBm, {height} high. Put it where it stood during the survey.',
                {
                  id: heard.id,
                  frequency: plan.radio.frequencyMHz,
                  power: heard.powerDbm,
                  height: metres(heard.heightM),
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
              {survey.unheard && (
                <span className="text-muted">{t('A white ring marks where nothing was heard.')}</span>
              )}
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
        {survey && <FloorFields survey={survey} />}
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
