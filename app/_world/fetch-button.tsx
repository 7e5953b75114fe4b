import { Download, RefreshCw } from 'lucide-react';
import type { WorldPart } from '@/lib/plan/world';
import { refuse } from '@/lib/text/message';
import { fetchedOf } from '@/lib/world/needs';
import { useWorld } from '../_store/jobs/world';
import { fetchAgain } from '../_store/jobs/world-edits';
import { startFetching } from '../_store/jobs/world-fetching';
import { currentPlan, usePlan } from '../_store/plan/store';
import { t } from '../_store/workspace/i18n';
import { attempt } from '../_store/workspace/notices';
import { useWorkspace } from '../_store/workspace/store';
import { Button } from '../_ui/buttons';

function start(fetch: () => void): void {
  if (!currentPlan().transmitters.length) refuse('Place a transmitter first, so that the area is known.');
  // The question and the progress are on the map.
  useWorkspace.setState({ dialog: undefined, sheetOpen: false });
  fetch();
}

/** Offered unless the plan holds this part and is keeping it up to date already. */
export function FetchButton({ part }: { part: WorldPart }) {
  const plan = usePlan();
  const paused = useWorld(({ status }) => status === 'paused');
  if (plan.world?.[part] && !paused && fetchedOf(plan, part)) return null;
  return (
    <Button
      icon={Download}
      className="col-span-full"
      onClick={() => attempt(() => start(() => startFetching([part])))}
    >
      {part === 'canopy' ? t('Fetch the real forest') : t('Fetch the real hills')}
    </Button>
  );
}

/** A plan keeps the terrain that it fetched, though a server may have better ground by now. */
export function FetchAgainButton() {
  const { world, terrain } = usePlan();
  const idle = useWorld(({ status }) => status === 'idle');
  if (!world?.terrain || !terrain?.fetched || !idle) return null;
  return (
    <Button
      icon={RefreshCw}
      className="col-span-full"
      onClick={() => attempt(() => start(() => fetchAgain('terrain')))}
    >
      {t('Fetch the hills again')}
    </Button>
  );
}
