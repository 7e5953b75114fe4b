import type { MapInputs } from '@/lib/coverage/budgets';
import { latticeOf, lossesKey, mapKey, type CoverageEngine } from '@/lib/coverage/engine';
import type { Coverage } from '@/lib/coverage/result';
import { Latest } from '@/lib/threads/latest';
import { isCrowded, restMsOf } from './plan-facts';

/** The first picture after an edit has between so many cells: as many as can be computed in about `DRAFT_MS`. */
const DRAFT_CELLS = { least: 12_500, steady: 25_000, most: 50_000 };
/** Far enough apart that one step of growth does not call for one of shrinking. */
const DRAFT_MS = { quick: 24, slow: 36 };
/** Hundreds of masts have thousands of sectors, and the page need not hear of each. */
const PROGRESS_STEP = 0.01;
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

const rest = (ms: number, signal: AbortSignal) =>
  new Promise((resolve) => {
    setTimeout(resolve, ms);
    signal.addEventListener('abort', resolve);
  });

/** Keeps a map in step with a changing plan: a draft first, then every cell. A draft always finishes, so a drag keeps drawing. */
export class LiveMap {
  private next?: MapInputs;
  private key = '';
  private treesCrossed = false;
  private running = false;
  private draftCells = DRAFT_CELLS.most;
  private editedAtMs = -Infinity;
  private gapMs = Infinity;
  private readonly fine = new Latest();
  /** Of the last map that was finished in each scenario: what its losses depend on, and the cells of its draft. */
  private readonly traced = new Map<
    string | undefined,
    { key: string; landKey: string; draftCellM: number }
  >();

  constructor(
    private readonly engine: CoverageEngine,
    private readonly listener: Listener,
  ) {}

  /** Whether the plan needs computing. Some models are quicker when crossings need not be counted. */
  follow(inputs: MapInputs, treesCrossed: boolean): boolean {
    const key = mapKey(inputs);
    if (key === this.key && (this.treesCrossed || !treesCrossed)) return false;
    this.treesCrossed = treesCrossed;
    [this.key, this.next] = [key, inputs];
    this.gapMs = performance.now() - this.editedAtMs;
    this.editedAtMs = performance.now();
    this.fine.renew();
    if (!this.running) void this.run();
    return true;
  }

  private async run(): Promise<void> {
    this.running = true;
    for (let inputs; (inputs = this.next);) {
      this.next = undefined;
      const { signal } = this.fine;
      try {
        await this.compute(inputs, signal);
      } catch (error) {
        if (signal.aborted) continue;
        this.key = '';
        this.listener.failure(error);
      }
    }
    this.running = false;
  }

  private async compute(inputs: MapInputs, signal: AbortSignal): Promise<void> {
    let told = 0;
    const onProgress = (share: number) => {
      if (Math.abs(share - told) >= PROGRESS_STEP || share === 1) this.listener.progress((told = share));
    };
    const options = { treesCrossed: this.treesCrossed, onProgress };
    const key = `${this.treesCrossed} ${lossesKey(inputs)}`;
    const finished = [...this.traced.values()];
    const traced = finished.find((each) => each.key === key);
    const cellM = traced?.draftCellM ?? this.chooseDraftCellM(inputs);
    // A small map is its own draft, and a change of gear needs none unless it is dragged.
    const small = cellM === inputs.grid.cellM;
    if (small || !traced || this.gapMs < DRAG_GAP_MS) {
      const draft = await this.engine.compute(
        inputs,
        small ? options : { ...options, onProgress: undefined, draft: true, cellM },
      );
      if (!traced) this.fitDraft(draft.computeMs);
      this.listener.result(draft, small && !signal.aborted);
      if (small || signal.aborted) return;
      await rest(restMsOf(inputs, restMs(this.gapMs)), signal);
    }
    // Hundreds of masts take a minute in full, and seconds as a draft of every cell.
    if (isCrowded(inputs) && finished.every(({ landKey }) => landKey !== inputs.land.key))
      this.listener.result(await this.engine.compute(inputs, { ...options, signal, draft: true }), false);
    const coverage = await this.engine.compute(inputs, { ...options, signal });
    this.traced.set(inputs.scenario?.name, { key, landKey: inputs.land.key, draftCellM: cellM });
    this.listener.result(coverage, !signal.aborted);
  }

  private chooseDraftCellM(inputs: MapInputs): number {
    const { columns, rows, cellM } = latticeOf(inputs);
    // Another size would have every antenna traced again.
    const cells = isCrowded(inputs) ? DRAFT_CELLS.steady : this.draftCells;
    const coarser = Math.max(1, Math.round(Math.sqrt((columns * rows) / cells)));
    return Math.min(inputs.grid.radiusM, cellM * coarser);
  }

  private fitDraft(tookMs: number): void {
    const factor = tookMs > DRAFT_MS.slow ? 0.5 : tookMs < DRAFT_MS.quick ? Math.SQRT2 : 1;
    this.draftCells = Math.max(DRAFT_CELLS.least, Math.min(DRAFT_CELLS.most, this.draftCells * factor));
  }
}
