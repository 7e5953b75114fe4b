import { Eye, EyeOff, Trash2 } from 'lucide-react';
import { useMemo } from 'react';
import { withRowsChanged, type RowChange, type RowKind } from '@/lib/plan/edits/rows';
import { RANGES } from '@/lib/plan/limits';
import type { Plan } from '@/lib/plan/plan';
import { removeRows } from '../_store/plan/selection-edits';
import { currentPlan, edit, usePlan } from '../_store/plan/store';
import { t } from '../_store/workspace/i18n';
import { attempt } from '../_store/workspace/notices';
import { Button, IconButton } from '../_ui/buttons';
import { NumberField } from '../_ui/fields';
import { reveal } from '../_ui/reveal';
import { Hint, Section } from '../_ui/section';
import { DeviceField } from './radio/radio-fields';

function listRows({ transmitters, receivers, routes = [] }: Plan, of: RowKind, ids: string[]): RowChange[] {
  const chosen = new Set(ids);
  if (of === 'routes') return routes.filter((_, i) => chosen.has(String(i)));
  return (of === 'stations' ? transmitters : receivers).filter(({ id }) => chosen.has(id));
}

/** One change to all the selected stations, receivers or routes. */
export default function SelectedRows({ of, ids }: { of: RowKind; ids: string[] }) {
  const plan = usePlan();
  const rows = useMemo(() => listRows(plan, of, ids), [plan, of, ids]);
  const change = (part: RowChange) => edit(withRowsChanged(currentPlan(), of, ids, part));
  const isMixed = (key: keyof RowChange) => rows.some((row) => row[key] !== rows[0][key]);
  const figure = (key: 'heightM' | 'powerDbm') => ({
    value: isMixed(key) ? undefined : rows[0]?.[key],
    placeholder: isMixed(key) ? t('Mixed') : t('As the device'),
    onCommit: (value: number) => change({ [key]: value }),
    ...(of !== 'stations' && { onClear: () => change({ [key]: undefined }) }),
  });
  const count = rows.length;
  const title = {
    stations: t('Selected stations: {count}', { count }),
    receivers: t('Selected receivers: {count}', { count }),
    routes: t('Selected routes: {count}', { count }),
  }[of];
  const hidden = rows.every((row) => row.hidden);
  return (
    <>
      <div ref={reveal} />
      <Section
        title={title}
        actions={
          <IconButton
            icon={Trash2}
            label={t('Remove them all')}
            onClick={() => attempt(() => removeRows(of, ids))}
          />
        }
      >
        <NumberField
          label={t('Antenna height')}
          unit="m"
          range={RANGES.antennaHeightM}
          {...figure('heightM')}
        />
        {of !== 'routes' && (
          <NumberField label={t('Power')} unit="dBm" range={RANGES.powerDbm} {...figure('powerDbm')} />
        )}
        <DeviceField
          mixed={isMixed('device')}
          value={rows[0]?.device}
          none={of === 'stations' ? undefined : t('The plan’s receiver')}
          onChange={(device) => change({ device: device?.id })}
        />
        {of === 'stations' && (
          <Button
            icon={hidden ? Eye : EyeOff}
            className="col-span-full"
            onClick={() => attempt(() => change({ hidden: hidden ? undefined : true }))}
          >
            {hidden ? t('Switch them on') : t('Switch them off')}
          </Button>
        )}
        <Hint>{t('A change goes to all of them, as one undo step.')}</Hint>
      </Section>
    </>
  );
}
