import { nameGiver } from '@/lib/plan/names';
import type { Scenario } from '@/lib/plan/plan';
import { withDesignAdopted, withScenarioChanged } from '@/lib/plan/scenarios/edits';
import { t } from '../workspace/i18n';
import { prefer } from '../workspace/preferences';
import { editStored, planOnShow, storedPlan } from './store';

const freeName = (wanted: string): string =>
  nameGiver(
    '',
    (storedPlan().scenarios ?? []).map(({ name }) => ({ id: name })),
  )(wanted);

/** It comes on show. A new design starts with the difference view, so that each change is seen. */
export function addScenario(scenario: Scenario): void {
  const [stored, name] = [storedPlan(), freeName(scenario.name)];
  editStored({ ...stored, scenarios: [...(stored.scenarios ?? []), { ...scenario, name }] }, name);
  if (scenario.design) prefer({ view: 'difference' });
}

export function changeScenario(scenario: Scenario, change: Partial<Scenario>): void {
  const changed = { ...scenario, ...change };
  editStored(withScenarioChanged(storedPlan(), scenario.name, changed), changed.name);
}

export const removeScenario = ({ name }: Scenario): void =>
  editStored(withScenarioChanged(storedPlan(), name, undefined), planOnShow().scenario);

export const adoptDesign = (scenario: Scenario): void =>
  editStored(withDesignAdopted(storedPlan(), scenario, freeName(t('Earlier design'))), undefined);
