import type { ListRole } from '@/lib/import/answers';
import { DEGREE_UNITS, HEIGHT_UNITS, POWER_UNITS, type Reading } from '@/lib/import/reading';
import { answer, type Import } from '../_store/jobs/importing';
import { t } from '../_store/workspace/i18n';
import { SelectField } from '../_ui/fields';
import { Hint, More } from '../_ui/section';
import { ColumnChoices, ColumnGuesses } from './guesses';

type Labels = Partial<Record<ListRole, string>>;

const unitOptions = <Unit extends string>(units: readonly Unit[]) => [
  ['', t('From the file')] as const,
  ...units.map((unit) => [unit, unit] as const),
];

/** The columns of a list of radios: the usual ones, and then the rest. */
export function ListColumns({ open: { answers, purpose }, reading }: { open: Import; reading: Reading }) {
  const ofNodes = purpose === 'transmitters';
  const usual: Labels = {
    name: t('Name'),
    ...(ofNodes ? { role: t('Role') } : { device: t('Device') }),
    height: t('Antenna height'),
    power: t('Power'),
    gain: t('Antenna gain'),
    sensitivity: t('Sensitivity'),
  };
  const rest: Labels = {
    ...(ofNodes
      ? {
          device: t('Device'),
          station: t('Station'),
          azimuth: t('Azimuth'),
          tilt: t('Downward tilt'),
          beamwidth: t('Beam width'),
          antenna: t('Kind of antenna'),
        }
      : { role: t('Role') }),
    cableLoss: t('Cable loss'),
    cableType: t('Cable type'),
    cableLength: t('Cable length'),
    noise: t('Noise'),
    frequency: t('Frequency'),
  };
  const inUse = Object.entries(rest).flatMap(([role, label]) => (reading.columns[role] ? [label] : []));
  const wholeDegrees = reading.warnings.some((warning) => warning.answers?.includes('degreeUnit'));
  return (
    <ColumnGuesses reading={reading} answers={answers} roles={usual}>
      <More title={t('More columns, and units')}>
        <ColumnChoices reading={reading} answers={answers} roles={rest} />
        <div className="col-span-full grid grid-cols-subgrid gap-y-2.5">
          <SelectField
            label={t('Unit of heights')}
            value={answers.heightUnit ?? ''}
            options={unitOptions(HEIGHT_UNITS)}
            onChange={(unit) => answer({ heightUnit: unit || undefined })}
          />
          <SelectField
            label={t('Unit of powers')}
            value={answers.powerUnit ?? ''}
            options={unitOptions(POWER_UNITS)}
            onChange={(unit) => answer({ powerUnit: unit || undefined })}
          />
          {wholeDegrees && (
            <SelectField
              label={t('Unit of degrees')}
              value={answers.degreeUnit ?? ''}
              options={unitOptions(DEGREE_UNITS)}
              onChange={(unit) => answer({ degreeUnit: unit || undefined })}
            />
          )}
        </div>
      </More>
      {inUse.length > 0 && <Hint>{t('Also read: {names}.', { names: inUse.join(', ') })}</Hint>}
      <Hint>
        {ofNodes
          ? t('What a row lacks comes from the plan’s radio. All nodes share its frequency.')
          : t('What a row lacks comes from the plan’s receiver. One with a power talks back.')}
      </Hint>
    </ColumnGuesses>
  );
}
