import { someNames } from '@/lib/calibration/wording';
import { withNewSurveys } from '@/lib/plan/edits/surveys';
import { currentPlan, edit } from '../_store/plan/store';
import { t } from '../_store/workspace/i18n';
import { useWorkspace } from '../_store/workspace/store';
import { Callout, Section } from '../_ui/section';
import type { ReadingFor } from '../_workers/imports';
import { ColumnChoices, LayerAndDecimals } from './guesses';
import { Preview, type PreviewProps } from './preview';
import { LevelFields, surveyName } from './survey-preview';

export function LinksPreview({ open, reading }: PreviewProps<ReadingFor<'links'>>) {
  const { links, unit, unknown } = reading;
  const radios = new Set(links.flatMap(({ from, to }) => [from, to])).size;
  function accept() {
    edit(withNewSurveys(currentPlan(), [{ name: surveyName(open), unit, readings: [], links }]));
    useWorkspace.setState({ tab: 'results', sheetOpen: true });
  }
  return (
    <Preview
      open={open}
      found={t('Links: {count}. Radios: {radios}.', { count: links.length, radios })}
      accept={links.length ? accept : undefined}
    >
      <Section title={t('Columns')}>
        <ColumnChoices
          reading={reading}
          answers={open.answers}
          roles={{ from: t('Sent by'), to: t('Heard by'), level: t('Level') }}
        />
        <LevelFields unit={unit} answers={open.answers} />
        {unknown.length > 0 && (
          <Callout warning>
            <p className="wrap-anywhere">
              {t('No radio of the plan is called {names}. Those links count once a radio has the name.', {
                names: someNames(unknown),
              })}
            </p>
          </Callout>
        )}
        <LayerAndDecimals reading={reading} answers={open.answers} />
      </Section>
    </Preview>
  );
}
