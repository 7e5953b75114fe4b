import { GitCompareArrows } from 'lucide-react';
import { scenarioNamed } from '@/lib/plan/scenarios/design';
import { AS_PLANNED } from '@/lib/plan/scenarios/wording';
import { showScenario, usePlanStore } from '../../_store/plan/store';
import { say, t } from '../../_store/workspace/i18n';

/** Says which scenario the map is of, and where an edit will go. A phone whose map is `crowded` shows it only for a scenario. */
export default function ScenarioSwitch({ crowded }: { crowded: boolean }) {
  const scenarios = usePlanStore(({ stored }) => stored.scenarios);
  const shown = usePlanStore(({ stored, scenario }) => scenarioNamed(stored, scenario));
  return (
    <div
      className={`card pointer-events-auto flex max-w-full items-center gap-1.5 px-2.5 ${shown ? 'border-caution bg-caution-soft' : crowded ? 'max-md:hidden' : ''}`}
    >
      <GitCompareArrows size={16} aria-hidden className="shrink-0 text-muted" />
      <select
        aria-label={t('Scenario on show')}
        value={shown?.name ?? ''}
        onChange={({ target }) => showScenario(target.value || undefined)}
        className="field-sizing-content h-8 max-w-56 min-w-0 cursor-pointer truncate rounded-md bg-inherit font-medium pointer-coarse:h-9"
      >
        <option value="">{say(AS_PLANNED)}</option>
        {scenarios?.map(({ name }) => (
          <option key={name} value={name}>
            {name}
          </option>
        ))}
      </select>
      {shown && (
        <span className="shrink-0 text-xs text-muted">
          {shown.design ? t('Edits stay in this design') : t('Edits change the plan')}
        </span>
      )}
    </div>
  );
}
