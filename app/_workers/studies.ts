import { checkCalibration } from '@/lib/calibration/check';
import { createNetwork } from '@/lib/links/links';
import { predictMesh } from '@/lib/links/mesh';
import { fineSignalField } from '@/lib/links/signal-field';
import type { LinkEnd, SideView } from '@/lib/links/types';
import type { Plan } from '@/lib/plan/plan';
import { findRelay } from '@/lib/siting/findings';
import { sweepMast } from '@/lib/siting/mast-curve';
import type { SiteRequest } from '@/lib/siting/types';
import { breathing } from '@/lib/threads/breathe';

/** Questions that are too slow to follow a drag. Each stops when the signal says that the plan has changed. */
export const createStudies = (plan: Plan, signal: AbortSignal) => ({
  calibration: () => ({ outdated: checkCalibration(plan) }),
  signal(end: LinkEnd, side: SideView) {
    const found = createNetwork(plan).find(end);
    return found && fineSignalField(plan, found.hop, side, breathing(signal));
  },
  relay(end: LinkEnd, settings: Partial<SiteRequest>) {
    const found = createNetwork(plan).find(end);
    return found && findRelay(plan, found.link, settings, { signal });
  },
  mesh: () => predictMesh(plan, breathing(signal)),
  mastCurve: (id?: string) => sweepMast(plan, id, breathing(signal)),
});

export type Studies = ReturnType<typeof createStudies>;
