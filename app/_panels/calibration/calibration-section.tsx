import { Download, Footprints, Share2, Trash2, Upload } from 'lucide-react';
import { useState } from 'react';
import { safeFileName } from '@/lib/export/file-name';
import { boxAround } from '@/lib/geo/polygon';
import { withSurveyChanged } from '@/lib/plan/edits/surveys';
import { RANGES } from '@/lib/plan/limits';
import { activeCalibration } from '@/lib/plan/plan';
import { unitSymbol, countEntries, surveyPositions, surveysOf, type Survey } from '@/lib/plan/survey';
import type { Legend } from '@/lib/render/views';
import { metres, msg } from '@/lib/text/message';
import { LINK_LEGEND, surveyColours } from '../../_map/overlays/survey-marks';
import { calibrateSurvey, useCalibrating } from '../../_store/jobs/calibrating';
import { download } from '../../_store/jobs/exporting';
import { chooseImport } from '../../_store/jobs/files';
import { runTask } from '../../_store/jobs/tasks';
import { currentPlan, edit, usePlan } from '../../_store/plan/store';
import { number, t } from '../../_store/workspace/i18n';
import { useWorkspace } from '../../_store/workspace/store';
import { Button, IconButton } from '../../_ui/buttons';
import { CheckField, NumberField, SelectField } from '../../_ui/fields';
import { Key } from '../../_ui/legend-key';
import { List, ListRow } from '../../_ui/list-row';
import { Hint, More, Section } from '../../_ui/section';
import { TableButton } from '../table-button';
import { Applied } from './applied';
import { NextSpots } from './next-spots';
import { ThesisFitFields } from './thesis-fit';

const change = (survey: Survey, changes: Partial<Survey> | undefined) =>
  edit(withSurveyChanged(currentPlan(), survey, changes));

const exportSurvey = async (survey: Survey) =>
  download(
    await runTask(msg('Listing the readings'), (tasks) => tasks.surveyFile(survey)),
    safeFileName(survey.name, '.csv'),
  );

function FloorFields({ survey }: { survey: Survey }) {
  const { floorDb, unit } = survey;
  const set = (level: Survey['floorDb']) => change(survey, { floorDb: level });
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
          unit={unitSymbol(unit)}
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

/** Which transmitter a walk is of. */
function HeardFields({ survey }: { survey: Survey }) {
  const { transmitters, radio } = usePlan();
  const heard = transmitters.find(({ id, hidden }) =>
    survey.transmitter ? id === survey.transmitter : !hidden,
  );
  // A file may name a transmitter that it lacks, and the user must be able to choose another.
  const lacking =
    survey.transmitter !== undefined && !heard && transmitters.length ? [survey.transmitter] : [];
  return (
    <>
      {(transmitters.length > 1 || lacking.length > 0) && (
        <SelectField
          wide
          label={t('Transmitter heard')}
          value={survey.transmitter ?? heard?.id ?? ''}
          options={[...lacking, ...transmitters.map(({ id }) => id)].map((id) => [id, id])}
          onChange={(transmitter) => change(survey, { transmitter })}
        />
      )}
      {heard && (
        <Hint>
          {t(
            'The fit takes "{id}" as it is now: {frequency} MHz, {power} dBm, {height} high. Put it where it stood during the survey.',
            {
              id: heard.id,
              frequency: radio.frequencyMHz,
              power: heard.powerDbm,
              height: metres(heard.heightM),
            },
          )}
        </Hint>
      )}
    </>
  );
}

const MarksKey = ({ legend, note }: { legend: Legend; note?: string | false }) => (
  <div className="col-span-full grid gap-1">
    <Key wide legend={legend} />
    {note && (
      <div className="order-last">
        <Hint>{note}</Hint>
      </div>
    )}
  </div>
);

/** How the readings and the logged links are shown. */
function ShownFields({ surveys }: { surveys: Survey[] }) {
  const [plan, state] = [usePlan(), useCalibrating()];
  const [placed, logged] = [surveyPositions(surveys).length > 0, surveys.some(({ links }) => links)];
  const legend = placed && surveyColours(plan, state)?.legend;
  return (
    <>
      {surveys.some(({ links }) => !links) && (
        <TableButton table="readings">{t('List and edit the readings')}</TableButton>
      )}
      {logged && <TableButton table="logged">{t('List the logged links')}</TableButton>}
      {(placed || logged) && (
        <SelectField<typeof state.colourBy>
          wide
          label={t('Readings on the map')}
          value={placed || state.colourBy === 'none' ? state.colourBy : 'error'}
          onChange={(colourBy) => useCalibrating.setState({ colourBy })}
          options={[
            ...(placed ? [['level', t('By level')] as const] : []),
            ...(state.result || !placed ? [['error', t('By error')] as const] : []),
            ['none', t('Hidden')],
          ]}
        />
      )}
      {legend && (
        <MarksKey
          legend={legend}
          note={surveys.some(({ unheard }) => unheard) && t('A white ring marks where nothing was heard.')}
        />
      )}
      {logged && state.colourBy !== 'none' && <MarksKey legend={LINK_LEGEND} />}
    </>
  );
}

export function CalibrationSection() {
  const plan = usePlan();
  const { transmitters, receivers, routes, areas, spreadDb } = plan;
  const surveys = surveysOf(plan);
  const [picked, setPicked] = useState<string>();
  const survey = surveys.find(({ name }) => name === picked) ?? surveys.at(-1);
  const radios = transmitters.length + receivers.length;
  function pick(each: Survey): void {
    const positions = surveyPositions([each]);
    setPicked(each.name);
    if (positions.length) useWorkspace.setState({ focus: boxAround(positions) });
  }
  return (
    <Section title={t('Calibration')} term="calibration">
      <Applied />
      {survey ? (
        <>
          <List>
            {surveys.map((each) => (
              <ListRow
                key={each.name}
                icon={each.links ? Share2 : Footprints}
                name={each.name}
                note={surveys.length > 1 && transmitters.length > 1 && each.transmitter}
                detail={number(countEntries(each))}
                selected={surveys.length > 1 && each === survey}
                onPick={() => pick(each)}
              >
                <IconButton
                  icon={Download}
                  label={t('Export {name} as CSV', { name: each.name })}
                  onClick={() => exportSurvey(each)}
                />
                <IconButton
                  icon={Trash2}
                  label={t('Remove {name}', { name: each.name })}
                  onClick={() => change(each, undefined)}
                />
              </ListRow>
            ))}
          </List>
          {survey.links ? (
            <Hint>
              {t('The fit takes the radios as they are now. Put each where it stood during the log.')}
            </Hint>
          ) : (
            <HeardFields survey={survey} />
          )}
          <Button
            look={activeCalibration(plan) ? 'plain' : 'primary'}
            className="col-span-full"
            onClick={() => calibrateSurvey()}
          >
            {t('Calibrate')}
          </Button>
          <ShownFields surveys={surveys} />
        </>
      ) : (
        <Hint>{t('Measure signal levels in your forest, and fit the model to them.')}</Hint>
      )}
      <Button icon={Upload} className="col-span-full" onClick={() => chooseImport('survey')}>
        {t('Import a survey')}
      </Button>
      {radios > 2 && (
        <Button icon={Upload} className="col-span-full" onClick={() => chooseImport('links')}>
          {t('Import a log of links')}
        </Button>
      )}
      {transmitters.length > 0 && (radios > 1 || routes || areas.length > 0) && <NextSpots />}
      {survey && !survey.links && <ThesisFitFields key={survey.name} survey={survey} />}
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
