import { someNames } from '@/lib/calibration/wording';
import { t } from '../_store/workspace/i18n';
import { Callout, Section } from '../_ui/section';
import type { ReadingFor } from '../_workers/imports';
import { ColumnChoices, LayerAndDecimals } from './guesses';
import { importName } from './name';
import { Preview, type PreviewProps } from './preview';
import { LevelFields, useJoining } from './survey-preview';

export function LinksPreview({ open, reading }: PreviewProps<ReadingFor<'links'>>) {
  const { links, unit, unknown } = reading;
  const radios = new Set(links.flatMap(({ from, to }) => [from, to])).size;
  const { field, join } = useJoining();
  const accept = () => join([{ name: importName(open), unit, readings: [], links }]);
  return (
    <Preview
      open={open}
      found={t('Links: {count}. Radios: {radios}.', { count: links.length, radios })}
      landingField={field}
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
