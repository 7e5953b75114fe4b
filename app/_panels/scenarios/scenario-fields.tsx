import { X } from 'lucide-react';
import { withCover } from '@/lib/plan/edits/cover';
import { RANGES } from '@/lib/plan/limits';
import { shownTransmitters, type Scenario } from '@/lib/plan/plan';
import { ASSUMED, standName } from '@/lib/plan/scenarios/conditions';
import { scenarioNamed } from '@/lib/plan/scenarios/design';
import { groupStations } from '@/lib/plan/stations';
import { changeScenario } from '../../_store/plan/scenario-edits';
import { edit, storedPlan, usePlan } from '../../_store/plan/store';
import { t } from '../../_store/workspace/i18n';
import { attempt } from '../../_store/workspace/notices';
import { IconButton } from '../../_ui/buttons';
import { NumberField, SelectField, TextField } from '../../_ui/fields';
import { usualName } from './add-scenario';

interface NamesProps {
  label: string;
  addLabel: string;
  all: string[];
  chosen?: string[];
  onChange(names: string[] | undefined): void;
}

/** Some of a list of names. */
function NamesField({ label, addLabel, all, chosen = [], onChange }: NamesProps) {
  const set = (names: string[]) => attempt(() => onChange(names.length ? names : undefined));
  const options = (own: string) =>
    [...new Set([own, ...all])]
      .filter((name) => name && (name === own || !chosen.includes(name)))
      .map((name) => [name, name] as const);
  return (
    <>
      {chosen.map((name, i) => (
        <div key={i} className="col-span-full grid grid-cols-[minmax(0,1fr)_auto] items-end gap-1">
          <SelectField
            label={label}
            hideLabel={i > 0}
            value={name}
            options={options(name)}
            onChange={(other) => set(chosen.with(i, other))}
          />
          <IconButton
            icon={X}
            label={t('Leave out {name}', { name })}
            onClick={() => set(chosen.toSpliced(i, 1))}
          />
        </div>
      ))}
      {options('').length > 0 && (
        <SelectField
          wide
          hideLabel
          label={addLabel}
          value=""
          options={[['', addLabel], ...options('')]}
          onChange={(name) => name && set([...chosen, name])}
        />
      )}
    </>
  );
}

export function ScenarioFields({ scenario }: { scenario: Scenario }) {
  const plan = usePlan();
  const { name, leaves, wetFactor, years, felled, down } = scenario;
  function change(conditions: Partial<Scenario>): void {
    const next = name === usualName(scenario) ? usualName({ ...scenario, ...conditions }) : undefined;
    changeScenario(scenario, {
      ...conditions,
      ...(next && !scenarioNamed(storedPlan(), next) && { name: next }),
    });
  }
  return (
    <>
      <TextField
        wide
        label={t('Name of the scenario')}
        value={name}
        onCommit={(text) => changeScenario(scenario, { name: text.trim() })}
      />
      <SelectField
        label={t('Leaves')}
        value={String(leaves ?? '')}
        options={[
          ['', t('As planned')],
          ['true', t('In leaf')],
          ['false', t('Leaves off')],
        ]}
        onChange={(value) => attempt(() => change({ leaves: value ? value === 'true' : undefined }))}
      />
      <NumberField
        label={t('Wetness factor')}
        term="wetFactor"
        placeholder={plan.cover?.wetFactor ?? 1}
        hint={wetFactor !== undefined && t('An assumption')}
        value={wetFactor}
        range={RANGES.wetFactor}
        onCommit={(wetFactor) => change({ wetFactor })}
        onClear={() => change({ wetFactor: undefined })}
      />
      <NumberField
        label={t('Years of growth')}
        placeholder={0}
        value={years}
        range={RANGES.years}
        onCommit={(years) => change({ years: years || undefined })}
        onClear={() => change({ years: undefined })}
      />
      {years && (
        <NumberField
          label={t('Growth a year')}
          unit="m"
          placeholder={ASSUMED.growthMPerYear}
          hint={plan.stands.length ? t('A stand may have its own') : t('An assumption')}
          value={plan.cover?.growthMPerYear}
          range={RANGES.growthMPerYear}
          onCommit={(growthMPerYear) => edit(withCover(plan, { growthMPerYear }))}
          onClear={() => edit(withCover(plan, { growthMPerYear: undefined }))}
        />
      )}
      <NamesField
        label={t('Felled')}
        addLabel={t('Fell a stand…')}
        all={plan.stands.map(standName)}
        chosen={felled}
        onChange={(felled) => change({ felled })}
      />
      <NamesField
        label={t('Down')}
        addLabel={t('Take a station down…')}
        all={[...groupStations(shownTransmitters(plan)).keys()]}
        chosen={down}
        onChange={(down) => change({ down })}
      />
    </>
  );
}
