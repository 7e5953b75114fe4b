import type { CoverageEngine } from '@/lib/coverage/engine';
import type { Coverage } from '@/lib/coverage/result';
import { planLattice } from '@/lib/plan/extent';
import type { Plan } from '@/lib/plan/plan';
import { fingerprint } from '@/lib/threads/bulk';

/** The first picture after an edit has between so many cells: as many as can be computed in about `DRAFT_MS`. */
const DRAFT_CELLS = { least: 12_500, most: 50_000 };
/** Far enough apart that one step of growth does not call for one of shrinking. */
const DRAFT_MS = { quick: 24, slow: 36 };
/** Edits closer together than this are taken for a drag. */
const DRAG_GAP_MS = 400;

/**
 * The wait before the full map is begun, given the time between the last two edits. In a drag it outlasts the
 * next step, since sectors under way cannot be stopped and would hold up that step's draft.
 */
const restMs = (gapMs: number): number => (gapMs < DRAG_GAP_MS ? 80 + 1.5 * gapMs : 30);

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
    world: 0,
    spreadDb: 0,
    receivers: 0,
    fadeMarginDb: 0,
    areas: 0,
    mastAreas: 0,
    thresholdsDbm: 0, // How many transmitters are heard is counted when their maps are combined.
    receiver: plan.transmitters.length > 1 ? plan.receiver : { ...plan.receiver, sensitivityDbm: 0 },
  });

const rest = (ms: number, signal: AbortSignal) =>
  new Promise((resolve) => {
    setTimeout(resolve, ms);
    signal.addEventListener('abort', resolve);
  });

/** Keeps a map in step with a changing plan: a draft first, then every cell. A draft always finishes, so a drag keeps drawing. */
export class LiveMap {
  private next?: Plan;
  private key = '';
  private treesCrossed = false;
  private running = false;
  private draftCells = DRAFT_CELLS.most;
  private editedAtMs = -Infinity;
  private gapMs = Infinity;
  private fine = new AbortController();

  constructor(
    private readonly engine: CoverageEngine,
    private readonly listener: Listener,
  ) {}

  /** Whether the plan needs computing. Some models are quicker when crossings need not be counted. */
  follow(plan: Plan, treesCrossed: boolean): boolean {
    const key = cellsKey(plan);
    if (key === this.key && (this.treesCrossed || !treesCrossed)) return false;
    this.treesCrossed = treesCrossed;
    [this.key, this.next] = [key, plan];
    this.gapMs = performance.now() - this.editedAtMs;
    this.editedAtMs = performance.now();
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
    const { columns, rows } = planLattice(plan);
    const options = { treesCrossed: this.treesCrossed, onProgress: this.listener.progress };
    const coarser = Math.max(1, Math.round(Math.sqrt((columns * rows) / this.draftCells)));
    const cellM = Math.min(plan.grid.radiusM, plan.grid.cellM * coarser);
    // A small map is its own draft.
    const whole = cellM === plan.grid.cellM;
    const draft = await this.engine.compute(
      { ...plan, grid: { ...plan.grid, cellM } },
      whole ? options : { ...options, onProgress: undefined, draft: true },
    );
    this.fitDraft(draft.computeMs);
    this.listener.result(draft, whole && !signal.aborted);
    if (whole || signal.aborted) return;
    await rest(restMs(this.gapMs), signal);
    const coverage = await this.engine.compute(plan, { ...options, signal });
    this.listener.result(coverage, !signal.aborted);
  }

  private fitDraft(tookMs: number): void {
    const factor = tookMs > DRAFT_MS.slow ? 0.5 : tookMs < DRAFT_MS.quick ? Math.SQRT2 : 1;
    this.draftCells = Math.max(DRAFT_CELLS.least, Math.min(DRAFT_CELLS.most, this.draftCells * factor));
  }
}
