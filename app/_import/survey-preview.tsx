import { spotsNote } from '@/lib/calibration/wording';
import { createSurvey } from '@/lib/plan/survey';
import { metres } from '@/lib/text/message';
import { answer } from '../_store/jobs/importing';
import { edit } from '../_store/plan/store';
import { say, t } from '../_store/workspace/i18n';
import { useWorkspace } from '../_store/workspace/store';
import { CheckField, SelectField } from '../_ui/fields';
import { Hint } from '../_ui/section';
import type { ReadingFor } from '../_workers/imports';
import { ColumnGuesses } from './guesses';
import { useDots } from './landing';
import { Preview, type PreviewProps } from './preview';

export function SurveyPreview({ open, reading }: PreviewProps<ReadingFor<'survey'>>) {
  const { readings, unheard, unit, treeAtM, senders, sender } = reading;
  const sketch = useDots(readings);
  function accept() {
    edit({
      survey: createSurvey({
        name: open.files[0].name.replace(/\.\w+$/, ''),
        unit,
        treeAtM,
        readings,
        unheard,
      }),
    });
    useWorkspace.setState({ tab: 'results', sheetOpen: true });
  }
  return (
    <Preview
      open={open}
      found={say(spotsNote(reading))}
      sketch={sketch}
      accept={readings.length + unheard.length ? accept : undefined}
    >
      <ColumnGuesses
        reading={reading}
        answers={open.answers}
        roles={{ level: t('Level'), distance: t('Distance'), sender: t('Column of senders') }}
      >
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
        {senders.length > 1 && (
          <SelectField
            wide
            label={t('Sender or run')}
            value={sender ?? ''}
            options={senders.map((name) => [name, name])}
            onChange={(sender) => answer({ sender })}
          />
        )}
        <CheckField
          label={t('A row with no level means that nothing was heard')}
          checked={open.answers.emptyLevel === 'unheard'}
          onChange={(on) => answer({ emptyLevel: on ? 'unheard' : undefined })}
        />
        {treeAtM !== undefined && (
          <Hint>{t('The run is behind one tree, at {distance}.', { distance: metres(treeAtM) })}</Hint>
        )}
      </ColumnGuesses>
    </Preview>
  );
}
