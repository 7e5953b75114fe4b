import { DEFAULT_TREE } from '@/lib/forest/tree-set';
import { DIAMETER_UNITS, HEIGHT_UNITS, type CanopyRule, type ForestReading } from '@/lib/import/reading';
import { RANGES, type Range } from '@/lib/plan/limits';
import type { Unit } from '@/lib/text/typed-units';
import { answer } from '../_store/jobs/importing';
import { t } from '../_store/workspace/i18n';
import { NumberField, SelectField } from '../_ui/fields';
import { Hint, More, Section } from '../_ui/section';
import { ColumnGuesses } from './guesses';
import type { PreviewProps } from './preview';

export const HeightUnit = ({ reading }: { reading: Pick<ForestReading, 'heightUnit'> }) => (
  <SelectField
    label={t('Height unit')}
    value={reading.heightUnit ?? 'm'}
    options={HEIGHT_UNITS.map((unit) => [unit, unit])}
    onChange={(heightUnit) => answer({ heightUnit })}
  />
);

export const PlotField = ({ open: { answers }, reading: { plots = [] } }: PreviewProps<ForestReading>) =>
  plots.length > 1 && (
    <SelectField
      wide
      label={t('Plot')}
      value={answers.plot ?? ''}
      options={[
        ...(answers.plot ? [] : [['', t('Choose…')] as const]),
        ...plots.map((name) => [name, name] as const),
      ]}
      onChange={(plot) => answer({ plot })}
    />
  );

export const PolygonField = ({ reading: { polygonUse } }: { reading: ForestReading }) =>
  polygonUse && (
    <SelectField
      wide
      label={t('Each polygon is')}
      value={polygonUse}
      options={[
        ['trees', t('The crown of one tree')],
        ['stands', t('A stand')],
      ]}
      onChange={(polygons) => answer({ polygons })}
    />
  );

export function InventoryGuesses({ open: { answers }, reading }: PreviewProps<ForestReading>) {
  const defaults = answers.defaults ?? DEFAULT_TREE;
  const roles = {
    diameter: t('Diameter'),
    circumference: t('Circumference'),
    height: t('Height'),
    species: t('Species'),
    ...((answers.origin || reading.plots) && { plot: t('Column of plots') }),
  };
  return (
    <ColumnGuesses reading={reading} answers={answers} roles={roles}>
      <SelectField
        label={t('Trunk unit')}
        value={reading.diameterUnit ?? 'cm'}
        options={DIAMETER_UNITS.map((unit) => [unit, unit])}
        onChange={(diameterUnit) => answer({ diameterUnit })}
      />
      <HeightUnit reading={reading} />
      <More title={t('Where a size is missing')}>
        <NumberField
          label={t('Default diameter')}
          unit="cm"
          value={defaults.diameterCm}
          range={RANGES.diameterCm}
          onCommit={(diameterCm) => answer({ defaults: { ...defaults, diameterCm } })}
        />
        <NumberField
          label={t('Default height')}
          unit="m"
          value={defaults.heightM}
          range={RANGES.treeHeightM}
          onCommit={(heightM) => answer({ defaults: { ...defaults, heightM } })}
        />
      </More>
    </ColumnGuesses>
  );
}

export function CanopyGuesses({ open: { answers }, reading }: PreviewProps<ForestReading>) {
  const field = (key: keyof CanopyRule, label: string, range: Range, unit?: Unit) => (
    <NumberField
      label={label}
      unit={unit}
      value={reading.canopyRule?.[key]}
      range={range}
      onCommit={(value) => answer({ canopyRule: { ...answers.canopyRule, [key]: value } })}
    />
  );
  return (
    <Section title={t('Tree tops')}>
      {field('minHeightM', t('Lowest tree'), [0.1, 150], 'm')}
      <HeightUnit reading={reading} />
      <More title={t('Advanced')}>
        <Hint>{t('A top is the highest point within a window that grows with its height.')}</Hint>
        {field('windowM', t('Window'), [0, 50], 'm')}
        {field('windowPerM', t('Growth for each metre'), [0, 1], 'm')}
        <Hint>{t('Diameter in cm = factor × (height in m) ^ power.')}</Hint>
        {field('diameterFactor', t('Factor'), [0.001, 100])}
        {field('diameterPower', t('Exponent'), [0, 4])}
      </More>
    </Section>
  );
}
