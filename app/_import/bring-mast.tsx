import { useState } from 'react';
import { NO_TREES } from '@/lib/forest/tree-set';
import { roundPosition } from '@/lib/geo/clip';
import { distanceM, type Box } from '@/lib/geo/frame';
import { EXAMPLES } from '@/lib/plan/presets/examples';
import { isUntouched } from '../_store/persistence/saving';
import { edit, usePlan } from '../_store/plan/store';
import { say, t } from '../_store/workspace/i18n';
import { CheckField } from '../_ui/fields';
import { boxCentre } from './landing';

/** Offers to move a lone transmitter to data that lies far beyond its reach. */
export function useBringMast(box: Box | undefined) {
  const plan = usePlan();
  const { transmitters, grid } = plan;
  const [wanted, setWanted] = useState(true);
  const middle = box && roundPosition(boxCentre(box));
  const offered =
    middle &&
    transmitters.length === 1 &&
    distanceM(transmitters[0].position, middle) > 10 * grid.radiusM + distanceM(middle, [box[0], box[1]]);
  return {
    moving: Boolean(offered && wanted),
    field: offered && (
      <CheckField label={t('Move the transmitter here')} checked={wanted} onChange={setWanted} />
    ),
    bring(name: string, gesture: object) {
      if (!offered || !wanted) return;
      // An example left behind is no part of the user's own plan.
      edit(
        {
          transmitters: [{ ...transmitters[0], position: middle }],
          ...(isUntouched(plan) && { trees: NO_TREES }),
          ...((isUntouched(plan) ||
            Object.values(EXAMPLES).some(({ title }) => say(title) === plan.name)) && { name }),
        },
        gesture,
      );
    },
  };
}
