import { usualReceiver } from '@/lib/plan/devices';
import { RANGES } from '@/lib/plan/limits';
import type { Route } from '@/lib/plan/plan';
import { listensForTags } from '@/lib/plan/routes';
import { usePlan } from '../../_store/plan/store';
import { t } from '../../_store/workspace/i18n';
import { CheckField, NumberField } from '../../_ui/fields';
import { Hint } from '../../_ui/section';
import { DeviceField } from '../radio/radio-fields';

export type RouteSettings = Omit<Route, 'name' | 'line'>;

export function RouteFields({
  route,
  onChange,
}: {
  route: RouteSettings;
  onChange(change: RouteSettings): void;
}) {
  const plan = usePlan();
  return (
    <>
      <DeviceField
        value={route.device}
        none={t('The plan’s receiver')}
        onChange={(kind) => onChange({ device: kind?.id })}
      />
      <NumberField
        wide
        label={t('Height above the ground')}
        unit="m"
        value={route.heightM}
        placeholder={usualReceiver(plan, route.device).heightM}
        range={RANGES.antennaHeightM}
        onCommit={(heightM) => onChange({ heightM })}
        onClear={() => onChange({ heightM: undefined })}
      />
      {listensForTags(plan, route) ? (
        <Hint>{t('It listens for the tags, and helps the stations to locate them.')}</Hint>
      ) : (
        <>
          <CheckField
            label={t('It must be covered')}
            checked={route.target !== false}
            onChange={(checked) => onChange({ target: checked && undefined })}
          />
          <CheckField
            label={t('It gives access to masts')}
            checked={route.access !== false}
            onChange={(checked) => onChange({ access: checked && undefined })}
          />
        </>
      )}
    </>
  );
}
