import { Trash2 } from 'lucide-react';
import { changeNotes, inAllNote } from '@/lib/network/comparison-wording';
import { scenarioNamed } from '@/lib/plan/scenarios/design';
import { idleNote, scenarioNotes, scenarioTitle } from '@/lib/plan/scenarios/wording';
import { useComparison } from '../../_store/jobs/studies';
import { adoptDesign, removeScenario } from '../../_store/plan/scenario-edits';
import { showScenario, usePlanStore } from '../../_store/plan/store';
import { language, say, sayAll, t } from '../../_store/workspace/i18n';
import { attempt } from '../../_store/workspace/notices';
import { Button, IconButton } from '../../_ui/buttons';
import { Hint, More, Section } from '../../_ui/section';
import { TableButton } from '../table-button';
import { AddScenario } from './add-scenario';
import { HoldInAll } from './hold-in-all';
import { MapChanges } from './map-changes';
import { ScenarioFields } from './scenario-fields';

function ScenarioList() {
  const [stored, shown] = [usePlanStore((state) => state.stored), usePlanStore((state) => state.scenario)];
  const comparison = useComparison();
  const inAll = comparison && inAllNote(comparison, language());
  return (
    <>
      <div
        role="radiogroup"
        aria-label={t('Scenario')}
        aria-busy={!comparison}
        className="col-span-full -mx-2"
      >
        {[undefined, ...stored.scenarios!].map((scenario, i) => {
          const idle = scenario && idleNote(stored, scenario);
          return (
            <div key={i} className="flex items-start rounded-md hover:bg-hover has-checked:bg-hover">
              <label className="flex min-w-0 flex-1 cursor-pointer gap-2 px-2 py-1.5">
                <input
                  type="radio"
                  name="scenario"
                  className="mt-0.5 size-4 shrink-0 accent-accent"
                  checked={scenario?.name === shown}
                  onChange={() => showScenario(scenario?.name)}
                />
                <span className="grid min-w-0 wrap-anywhere">
                  <span className="font-medium">{say(scenarioTitle(scenario?.name))}</span>
                  {scenario && (
                    <span className="text-xs text-muted">
                      {sayAll(scenarioNotes(stored, scenario, language()))}
                    </span>
                  )}
                  {idle && <span className="text-xs text-caution">{say(idle)}</span>}
                  {scenario && (
                    <span className="text-xs">
                      {comparison ? sayAll(changeNotes(comparison, i, language())) : t('Comparing…')}
                    </span>
                  )}
                </span>
              </label>
              {scenario && (
                <IconButton
                  icon={Trash2}
                  label={t('Remove {name}', { name: scenario.name })}
                  onClick={() => attempt(() => removeScenario(scenario))}
                />
              )}
            </div>
          );
        })}
      </div>
      {inAll && <p className="col-span-full font-medium">{say(inAll)}</p>}
    </>
  );
}

export function ScenariosSection() {
  const varied = usePlanStore(({ stored }) => Boolean(stored.scenarios));
  const shown = usePlanStore(({ stored, scenario }) => scenarioNamed(stored, scenario));
  const hasTargets = usePlanStore(({ plan }) =>
    Boolean(plan.receivers.length || plan.routes || plan.areas.length),
  );
  return (
    <Section title={t('Scenarios')} term="scenario">
      {varied ? (
        <ScenarioList />
      ) : (
        <Hint>{t('Try another season, a later year or another design, and see the difference.')}</Hint>
      )}
      {shown && (
        <div className="col-span-full grid grid-cols-2 gap-x-3 gap-y-2.5 rounded-md border border-line p-2.5">
          <MapChanges />
          <More title={t('Edit this scenario')} open={!shown.design || undefined}>
            <ScenarioFields scenario={shown} />
          </More>
          {shown.design && Object.keys(shown.design).length > 0 && (
            <Button className="col-span-full" onClick={() => attempt(() => adoptDesign(shown))}>
              {t('Make this design the plan')}
            </Button>
          )}
        </div>
      )}
      <AddScenario />
      {varied && hasTargets && <TableButton table="scenarios">{t('Compare in the table')}</TableButton>}
      <HoldInAll />
    </Section>
  );
}
