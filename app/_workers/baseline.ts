import type { compareCoverage } from '@/lib/analysis/compare';
import { mapKey, type CoverageEngine } from '@/lib/coverage/engine';
import type { Coverage } from '@/lib/coverage/result';
import type { ResolvedPlan } from '@/lib/land/resolve';
import { baselineOf } from '@/lib/land/scenarios/cases';
import { Latest } from '@/lib/threads/latest';

/** The plan's own map, which that of a scenario is measured from. */
export class Baseline {
  private held?: { key: string; coverage: Coverage; compare: typeof compareCoverage };
  private readonly work = new Latest();

  constructor(private readonly engine: CoverageEngine) {}

  /** Nothing until it has been computed for the plan as it stands. */
  compare(resolved: ResolvedPlan, coverage: Coverage): ReturnType<typeof compareCoverage> | undefined {
    if (this.held?.key !== mapKey(baselineOf(resolved))) return undefined;
    return this.held.compare(this.held.coverage, coverage, resolved.plan.thresholdsDbm, resolved.plan.areas);
  }

  /** Gives false if it was stopped. */
  async compute(resolved: ResolvedPlan): Promise<boolean> {
    const [inputs, signal] = [baselineOf(resolved), this.work.renew()];
    try {
      const { compareCoverage: compare } = await import('./on-demand');
      const coverage = await this.engine.compute(inputs, { signal, treesCrossed: false });
      this.held = { key: mapKey(inputs), coverage, compare };
    } catch (error) {
      if (!signal.aborted) throw error;
    }
    return !signal.aborted;
  }

  stop(): void {
    this.work.renew();
  }
}
