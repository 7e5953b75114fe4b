import type { ReactNode } from 'react';
import { HEIGHT_UNITS, type Reading } from '@/lib/import/reading';
import { RANGES } from '@/lib/plan/limits';
import { answer } from '../_store/jobs/importing';
import { say, t } from '../_store/workspace/i18n';
import { Button } from '../_ui/buttons';
import { CheckField, NumberField, PositionField, SelectField, TextField } from '../_ui/fields';
import { More, Section } from '../_ui/section';
import type { Answers } from '../_workers/imports';

interface Props {
  reading: Reading;
  answers: Answers;
}

const LayerField = ({ layers, layer }: Pick<Reading, 'layers' | 'layer'>) =>
  layers.length > 1 && (
    <SelectField
      wide
      label={t('Layer or sheet')}
      value={layer ?? ''}
      options={[...(layer ? [] : ['']), ...layers].map((name) => [name, name])}
      onChange={(layer) => answer({ layer, columns: undefined, plot: undefined, sender: undefined })}
    />
  );

const DecimalField = ({ answers }: Pick<Props, 'answers'>) => (
  <SelectField
    label={t('Decimal mark')}
    value={answers.decimalMark ?? ''}
    options={[
      ['', t('From the values')],
      ['.', t('Point')],
      [',', t('Comma')],
    ]}
    onChange={(mark) => answer({ decimalMark: mark || undefined })}
  />
);

/** For a table that holds no places. */
export const LayerAndDecimals = ({ reading, answers }: Props) => (
  <>
    <LayerField {...reading} />
    <DecimalField answers={answers} />
  </>
);

export function PlaceGuesses({
  reading: { layers, layer, crs, question, headers, columns },
  answers,
}: Props) {
  const byDistance = columns.distance && !columns.x;
  return (
    <Section title={t('Place')}>
      <LayerField {...{ layers, layer }} />
      {!byDistance && (
        <TextField
          wide
          label={t('Coordinate system')}
          placeholder={crs ? say(crs) : t('UTM zone (21S) or EPSG code')}
          hint={answers.crs && crs && say(crs)}
          value={answers.crs ?? ''}
          onCommit={(text) => answer({ crs: text.trim() || undefined, origin: undefined })}
        />
      )}
      <More
        title={t('Plot coordinates, axes and decimals')}
        open={question?.about === 'crs' || question?.about === 'decimalMark' || Boolean(answers.origin)}
      >
        <PositionField
          label={t('Origin, if x and y are metres in a plot')}
          value={answers.origin}
          onCommit={(origin) => answer({ origin, crs: undefined })}
        />
        <NumberField
          label={t('Bearing of the y axis')}
          unit="°"
          value={answers.bearingDeg ?? 0}
          range={RANGES.bearingDeg}
          onCommit={(bearingDeg) => answer({ bearingDeg })}
        />
        {headers.length > 0 && (
          <>
            <SelectField
              label={t('Unit in the plot')}
              value={answers.plotUnit ?? ''}
              options={[['', t('From the header')], ...HEIGHT_UNITS.map((unit) => [unit, unit] as const)]}
              onChange={(unit) => answer({ plotUnit: unit || undefined })}
            />
            <DecimalField answers={answers} />
            <CheckField
              label={t('Swap x and y')}
              checked={Boolean(answers.swapAxes)}
              onChange={(swapAxes) => answer({ swapAxes })}
            />
          </>
        )}
        {answers.origin && (
          <Button onClick={() => answer({ origin: undefined })}>{t('Forget the origin')}</Button>
        )}
      </More>
    </Section>
  );
}

type Roles = { roles: Record<string, string> };

/** A choice of column for each role, by its label. */
export function ColumnChoices({ reading: { headers, columns }, answers, roles }: Props & Roles) {
  return Object.entries(roles).map(([role, label]) => (
    <SelectField
      key={role}
      label={label}
      value={columns[role] ?? ''}
      options={[['', '—'], ...headers.map((header) => [header, header] as const)]}
      onChange={(header) =>
        answer({
          columns: { ...answers.columns, [role]: header },
          ...((role === 'plot' || role === 'sender') && { [role]: undefined }),
        })
      }
    />
  ));
}

/** A choice of column for the position, and for each further role. */
export function ColumnGuesses({ roles, children, ...props }: Props & Roles & { children?: ReactNode }) {
  return (
    <Section title={t('Columns')}>
      <ColumnChoices {...props} roles={{ x: t('East or longitude'), y: t('North or latitude'), ...roles }} />
      {children}
    </Section>
  );
}
