import { Download } from 'lucide-react';
import type { WorldPart } from '@/lib/plan/world';
import { refuse } from '@/lib/text/message';
import { fetchedOf } from '@/lib/world/needs';
import { useWorld } from '../_store/jobs/world';
import { startFetching } from '../_store/jobs/world-fetching';
import { currentPlan, usePlan } from '../_store/plan/store';
import { t } from '../_store/workspace/i18n';
import { attempt } from '../_store/workspace/notices';
import { useWorkspace } from '../_store/workspace/store';
import { Button } from '../_ui/buttons';

function start(part: WorldPart): void {
  if (!currentPlan().transmitters.length) refuse('Place a transmitter first, so that the area is known.');
  // The question and the progress are on the map.
  useWorkspace.setState({ dialog: undefined, sheetOpen: false });
  startFetching([part]);
}

/** Offered unless the plan holds this part and is keeping it up to date already. */
export function FetchButton({ part }: { part: WorldPart }) {
  const plan = usePlan();
  const paused = useWorld(({ status }) => status === 'paused');
  if (plan.world?.[part] && !paused && fetchedOf(plan, part)) return null;
  return (
    <Button icon={Download} className="col-span-full" onClick={() => attempt(() => start(part))}>
      {part === 'canopy' ? t('Fetch the real forest') : t('Fetch the real hills')}
    </Button>
  );
}
