import { useMemo, useState } from 'react';
import { someNames, spotsNote } from '@/lib/calibration/wording';
import { surveysIn } from '@/lib/import/interpret/survey/surveys-in';
import { withNewSurveys } from '@/lib/plan/edits/surveys';
import { servingTransmitters } from '@/lib/plan/plan';
import { holdingSurveys, surveysOf, type LevelUnit } from '@/lib/plan/survey';
import { metres } from '@/lib/text/message';
import { answer } from '../_store/jobs/importing';
import { currentPlan, edit, usePlan } from '../_store/plan/store';
import { say, t } from '../_store/workspace/i18n';
import { useWorkspace } from '../_store/workspace/store';
import { CheckField, SelectField } from '../_ui/fields';
import { Hint, More } from '../_ui/section';
import type { Answers, ReadingFor } from '../_workers/imports';
import { ColumnGuesses } from './guesses';
import { useDots } from './landing';
import { importName } from './name';
import { Preview, type PreviewProps } from './preview';

const MAX_SOURCES = 40;

export const LevelFields = ({ unit, answers }: { unit: LevelUnit; answers: Answers }) => (
  <>
    <SelectField
      wide
      label={t('The levels are')}
      value={unit}
      options={[
        ['dBm', t('Absolute, in dBm')],
        ['dB', t('Relative, in dB')],
        ['snr', t('Signal-to-noise ratios')],
      ]}
      onChange={(levelUnit) => answer({ levelUnit })}
    />
    <CheckField
      label={t('A row with no level means that nothing was heard')}
      checked={answers.emptyLevel === 'unheard'}
      onChange={(on) => answer({ emptyLevel: on ? 'unheard' : undefined })}
    />
  </>
);

/** Gives the choice of whether new surveys replace the plan's, and the way to bring them in. */
export function useJoining() {
  const held = surveysOf(usePlan());
  const [replaces, setReplaces] = useState(false);
  return {
    field: held.length > 0 && (
      <CheckField
        label={t('Remove what the plan has measured so far')}
        hint={t('Otherwise this is fitted together with {names}.', {
          names: someNames(held.map(({ name }) => name)),
        })}
        checked={replaces}
        onChange={setReplaces}
      />
    ),
    join(added: Parameters<typeof withNewSurveys>[1]): void {
      edit(withNewSurveys({ ...currentPlan(), ...(replaces && holdingSurveys([])) }, added));
      useWorkspace.setState({ tab: 'results', sheetOpen: true });
    },
  };
}

/** Which transmitter each column or sender is of. */
function SourceFields({
  reading: { sources, parts },
  ids,
}: {
  reading: ReadingFor<'survey'>;
  ids: string[];
}) {
  const heard = new Map(parts.map(({ source, transmitter }) => [source, transmitter]));
  return (
    <More title={t('One survey for each station')} open={parts.length > 0 || undefined}>
      {sources.slice(0, MAX_SOURCES).map((source) => (
        <SelectField
          key={source}
          label={source}
          value={heard.get(source) ?? ''}
          options={[['', t('Not used')], ...ids.map((id) => [id, id] as const)]}
          onChange={(id) =>
            answer({ heard: Object.fromEntries([...heard, [source, id]]), sender: undefined })
          }
        />
      ))}
    </More>
  );
}

export function SurveyPreview({ open, reading }: PreviewProps<ReadingFor<'survey'>>) {
  const { unit, treeAtM, senders, sender, sources, parts } = reading;
  const ids = servingTransmitters(usePlan()).map(({ id }) => id);
  const [chosen, setChosen] = useState<string>();
  const surveys = useMemo(() => surveysIn(importName(open), reading), [open, reading]);
  const all = useMemo(
    () => ({
      readings: surveys.flatMap(({ readings }) => readings),
      unheard: surveys.flatMap(({ unheard = [] }) => unheard),
    }),
    [surveys],
  );
  const sketch = useDots(all.readings);
  const asks = ids.length > 1 && !parts.length;
  const { field, join } = useJoining();
  const accept = () => join(asks ? [{ ...surveys[0], transmitter: chosen ?? ids[0] }] : surveys);
  const found = say(spotsNote(all));
  return (
    <Preview
      open={open}
      found={
        surveys.length > 1 ? t('Surveys: {count}. {spots}', { count: surveys.length, spots: found }) : found
      }
      sketch={sketch}
      landingField={field}
      accept={all.readings.length + all.unheard.length ? accept : undefined}
    >
      <ColumnGuesses
        reading={reading}
        answers={open.answers}
        roles={{
          level: t('Level'),
          distance: t('Distance'),
          sender: t('Column of senders'),
          height: t('Antenna height'),
        }}
      >
        <LevelFields unit={unit} answers={open.answers} />
        {senders.length > 1 && parts.length < 2 && (
          <SelectField
            wide
            label={t('Sender or run')}
            value={sender ?? ''}
            options={senders.map((name) => [name, name])}
            onChange={(sender) => answer({ sender, heard: undefined })}
          />
        )}
        {asks && (
          <SelectField
            wide
            label={t('Transmitter heard')}
            value={chosen ?? ids[0]}
            options={ids.map((id) => [id, id])}
            onChange={setChosen}
          />
        )}
        {sources.length > 1 && ids.length > 1 && <SourceFields reading={reading} ids={ids} />}
        {treeAtM !== undefined && (
          <Hint>{t('The run is behind one tree, at {distance}.', { distance: metres(treeAtM) })}</Hint>
        )}
      </ColumnGuesses>
    </Preview>
  );
}
