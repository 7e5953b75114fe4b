import { useMemo, useState } from 'react';
import { boundingBox } from '@/lib/geo/polygon';
import { takeList, wordNear } from '@/lib/plan/edits/lists/take';
import { LIMITS } from '@/lib/plan/limits';
import { round } from '@/lib/text/numbers';
import { lengthUnit } from '@/lib/text/units';
import { addReceivers } from '../_store/plan/receiver-edits';
import { usePlan } from '../_store/plan/store';
import { addNodes } from '../_store/plan/transmitter-edits';
import { language, say, t } from '../_store/workspace/i18n';
import { CheckField, NumberField } from '../_ui/fields';
import { Callout } from '../_ui/section';
import type { ReadingFor } from '../_workers/imports';
import { useDots } from './landing';
import { ListColumns } from './list-columns';
import { Preview, type PreviewProps } from './preview';

/** A list of nodes or of receivers, shown as the plan would take it. */
export function ListPreview({ open, reading }: PreviewProps<ReadingFor<'transmitters'>>) {
  const plan = usePlan();
  const asReceivers = open.purpose === 'receivers';
  const [replacing, setReplacing] = useState(plan.transmitters.length === 1);
  const [whole, setWhole] = useState(false);
  const [withinM, setWithinM] = useState<number>();
  const taken = useMemo(
    () => takeList(plan, reading, { asReceivers, replacing, whole, withinM }),
    [plan, reading, asReceivers, replacing, whole, withinM],
  );
  const { rows, transmitters, receivers, near, roles, problem } = taken;
  const shown = useMemo(
    () => ({
      ...reading,
      bbox: rows.length ? boundingBox(rows.map(({ position }) => position)) : reading.bbox,
      warnings: [...(roles ? [roles] : []), ...taken.warnings, ...reading.warnings],
    }),
    [reading, rows, roles, taken.warnings],
  );
  const sketch = useDots(rows.length ? rows : reading.points);
  const found = [
    !asReceivers && t('Transmitters: {count}', { count: transmitters.length }),
    (asReceivers || receivers.length > 0) && t('Receivers: {count}', { count: receivers.length }),
  ];
  const accept = () => (asReceivers ? addReceivers(receivers) : addNodes(taken.plan));
  const far = lengthUnit(LIMITS.spreadM, language());
  const choices = (
    <>
      {near && (
        <CheckField
          label={near.around ? t('Keep only the densest group') : t('Keep only those near the plan')}
          hint={whole ? undefined : say(wordNear(near, reading.points.length, language()))}
          checked={!whole}
          onChange={(on) => setWhole(!on)}
        />
      )}
      {near && !whole && (
        <div className="pl-6">
          <NumberField
            label={t('Distance, in {unit}', { unit: far.name })}
            value={withinM && round(withinM / far.size, 2)}
            placeholder={round(near.withinM / far.size, 1)}
            range={[0.1, Math.floor(LIMITS.spreadM / far.size)]}
            onCommit={(value) => setWithinM(value * far.size)}
            onClear={() => setWithinM(undefined)}
          />
        </div>
      )}
      {plan.transmitters.length > 0 && taken.hasTransmitters && (
        <CheckField
          label={t('Remove the plan’s present transmitters')}
          checked={replacing}
          onChange={setReplacing}
        />
      )}
      {problem && (
        <Callout warning>
          <p>{say(problem)}</p>
        </Callout>
      )}
    </>
  );
  return (
    <Preview
      open={{ ...open, reading: shown }}
      found={found.filter(Boolean).join(' · ')}
      sketch={sketch}
      landingField={choices}
      accept={rows.length && !problem ? accept : undefined}
    >
      <ListColumns open={open} reading={reading} />
    </Preview>
  );
}
