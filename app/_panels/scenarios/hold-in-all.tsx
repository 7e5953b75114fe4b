import { withoutEmpty } from '@/lib/plan/devices';
import { sitingOf } from '@/lib/plan/plan';
import { edit, usePlan, usePlanStore } from '../../_store/plan/store';
import { t } from '../../_store/workspace/i18n';
import { CheckField } from '../../_ui/fields';

export function HoldInAll() {
  const siting = sitingOf(usePlan());
  const scenarios = usePlanStore(({ stored }) => stored.scenarios);
  if (!scenarios?.some(({ design }) => !design) && !siting.allScenarios) return null;
  return (
    <CheckField
      label={t('Advice and sites must hold in all scenarios')}
      hint={scenarios?.some(({ design }) => design) ? t('Rival designs are left out of that.') : undefined}
      checked={Boolean(siting.allScenarios)}
      onChange={(checked) =>
        edit({ siting: withoutEmpty({ ...siting, allScenarios: checked || undefined }) })
      }
    />
  );
}
