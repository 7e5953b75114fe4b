import { LIMITS } from '@/lib/plan/limits';
import { shownTransmitters, type Plan, type Scenario } from '@/lib/plan/plan';
import { ASSUMED, standName } from '@/lib/plan/scenarios/conditions';
import { stationName } from '@/lib/plan/stations';
import { addScenario } from '../../_store/plan/scenario-edits';
import { usePlanStore } from '../../_store/plan/store';
import { t } from '../../_store/workspace/i18n';
import { attempt } from '../../_store/workspace/notices';
import { SelectField } from '../../_ui/fields';

const FIRST_YEARS = 5;

/** The name that a scenario gets, and keeps as its one setting changes until the user gives it another. */
export function usualName({
  leaves,
  wetFactor,
  years,
  felled = [],
  down = [],
}: Omit<Scenario, 'name'>): string | undefined {
  const names = [
    leaves !== undefined && (leaves ? t('In leaf') : t('Leaves off')),
    wetFactor !== undefined && t('Wet foliage'),
    years && t('In year {years}', { years }),
    ...felled.map((name) => t('{name} felled', { name })),
    ...down.map((name) => t('{name} down', { name })),
  ].filter((name) => typeof name === 'string');
  return names.length > 0 && names.length <= 2 ? names.join(', ') : undefined;
}

/** Each with what it is offered as. */
function listStarts(plan: Plan): [string, Omit<Scenario, 'name'>][] {
  const leaves = plan.cover?.leaves === false;
  const [[stand], [station]] = [plan.stands, shownTransmitters(plan)];
  const offered: [string, Omit<Scenario, 'name'> | undefined][] = [
    [leaves ? t('In leaf') : t('Leaves off'), { leaves }],
    [t('Wet foliage'), { wetFactor: ASSUMED.wetFactor }],
    [t('Some years of growth'), { years: FIRST_YEARS }],
    [t('A stand felled'), stand && { felled: [standName(stand, 0)] }],
    [t('A station down'), station && { down: [stationName(station)] }],
    [t('Another design'), { design: {} }],
  ];
  return offered.flatMap(([name, start]) => (start ? [[name, start]] : []));
}

export function AddScenario() {
  const stored = usePlanStore((state) => state.stored);
  const starts = listStarts(stored);
  if ((stored.scenarios?.length ?? 0) >= LIMITS.scenarios) return null;
  function add(chosen: string): void {
    const [name, start] = starts.find(([each]) => each === chosen)!;
    addScenario({ name: usualName(start) ?? name, ...start });
  }
  return (
    <SelectField
      wide
      hideLabel
      label={t('Add a scenario')}
      value=""
      options={[['', t('Add a scenario…')], ...starts.map(([name]) => [name, name] as const)]}
      onChange={(chosen) => chosen && attempt(() => add(chosen))}
    />
  );
}
