import { latticeOf } from '@/lib/project/extent';
import type { Mapper } from '@/lib/coverage/mapper';
import type { Coverage } from '@/lib/coverage/result';
import type { Plan } from '@/lib/project/plan';
import { fingerprint } from '@/lib/threads/bulk';

/** The first picture after an edit has about this many cells. */
const DRAFT_CELLS = 50_000;

interface Listener {
  result(coverage: Coverage, final: boolean): void;
  progress(fraction: number): void;
  failure(error: unknown): void;
}

/** All of a plan that the cells depend on. */
const cellsKey = (plan: Plan) =>
  fingerprint({
    ...plan,
    name: 0,
    survey: 0,
    spreadDb: 0,
    receivers: 0,
    fadeMarginDb: 0,
    areas: 0,
    mastAreas: 0,
    thresholdsDbm: 0, // How many transmitters are heard is counted when their maps are combined.
    receiver: plan.transmitters.length > 1 ? plan.receiver : { ...plan.receiver, sensitivityDbm: 0 },
  });

/** Keeps a map in step with a changing plan: a draft first, then every cell. A draft always finishes, so a drag keeps drawing. */
export class LiveMap {
  private next?: Plan;
  private key = '';
  private treesCrossed = false;
  private running = false;
  private fine = new AbortController();

  constructor(
    private readonly mapper: Mapper,
    private readonly listener: Listener,
  ) {}

  /** Whether the plan needs computing. Some models are quicker when crossings need not be counted. */
  follow(plan: Plan, treesCrossed: boolean): boolean {
    const key = cellsKey(plan);
    if (key === this.key && (this.treesCrossed || !treesCrossed)) return false;
    this.treesCrossed = treesCrossed;
    [this.key, this.next] = [key, plan];
    this.fine.abort();
    if (!this.running) void this.run();
    return true;
  }

  private async run(): Promise<void> {
    this.running = true;
    for (let plan; (plan = this.next);) {
      this.next = undefined;
      const { signal } = (this.fine = new AbortController());
      try {
        await this.compute(plan, signal);
      } catch (error) {
        if (signal.aborted) continue;
        this.key = '';
        this.listener.failure(error);
      }
    }
    this.running = false;
  }

  private async compute(plan: Plan, signal: AbortSignal): Promise<void> {
    const { columns, rows } = latticeOf(plan);
    const { treesCrossed } = this;
    const coarser = Math.sqrt((columns * rows) / DRAFT_CELLS);
    if (coarser > 1.5) {
      const cellM = Math.min(plan.grid.radiusM, plan.grid.cellM * Math.round(coarser));
      this.listener.result(
        await this.mapper.compute({ ...plan, grid: { ...plan.grid, cellM } }, { treesCrossed }),
        false,
      );
      // A pause lets the next step of a drag arrive before the long work starts.
      if (!signal.aborted) await new Promise((resolve) => setTimeout(resolve, 30));
      signal.throwIfAborted();
    }
    const coverage = await this.mapper.compute(plan, {
      signal,
      treesCrossed,
      onProgress: this.listener.progress,
    });
    this.listener.result(coverage, !signal.aborted);
  }
}
