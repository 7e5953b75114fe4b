import { computeSector, type SectorField, type SectorTask } from '../land/field/sector-field';
import { Workspace } from '../propagation/workspace';
import { DeltaEncoder } from '../threads/bulk';
import { Connection, type Thread } from '../threads/remote';
import type { KernelApi } from './kernel-api';

interface Runner {
  run(task: SectorTask, signal: AbortSignal): Promise<SectorField>;
  stop?(): void;
}

const LONGEST_TURN_MS = 10;

class LocalRunner implements Runner {
  private readonly workspace = new Workspace();
  private restedAt = -Infinity;

  async run(task: SectorTask, signal: AbortSignal): Promise<SectorField> {
    // Without a turn of the event loop, nothing could ask for an abort.
    if (performance.now() - this.restedAt > LONGEST_TURN_MS) {
      await new Promise((resolve) => setTimeout(resolve));
      this.restedAt = performance.now();
    }
    signal.throwIfAborted();
    return computeSector(task, this.workspace);
  }
}

/** A thread that is started when first needed, and again after a crash. */
class ThreadRunner implements Runner {
  private connection?: Connection<KernelApi>;
  private sender = new DeltaEncoder<SectorTask>();

  constructor(private readonly spawn: () => Thread) {}

  async run(task: SectorTask, signal: AbortSignal): Promise<SectorField> {
    try {
      return await this.send(task);
    } catch (error) {
      if (signal.aborted || !this.connection?.closed) throw error;
      return this.send(task);
    }
  }

  stop(): void {
    this.connection?.close();
  }

  private send(task: SectorTask): Promise<SectorField> {
    if (!this.connection || this.connection.closed) {
      this.connection = new Connection(this.spawn());
      this.sender = new DeltaEncoder();
    }
    return this.connection.call((kernel) => kernel.computeSector(this.sender.pack(task)));
  }
}

/** Hands out tasks, first come first served, one to a thread at a time. */
export class Pool {
  private readonly runners: Runner[];
  private readonly idle: Runner[];
  private readonly waiting: ((runner: Runner) => void)[] = [];

  constructor(spawn: (() => Thread) | undefined, threads: number) {
    this.runners = spawn
      ? Array.from({ length: threads }, () => new ThreadRunner(spawn))
      : [new LocalRunner()];
    this.idle = [...this.runners];
  }

  /** A task whose signal is aborted before its turn never starts. */
  async run(task: SectorTask, signal: AbortSignal): Promise<SectorField> {
    const runner = this.idle.pop() ?? (await new Promise<Runner>((resolve) => this.waiting.push(resolve)));
    try {
      signal.throwIfAborted();
      return await runner.run(task, signal);
    } finally {
      const next = this.waiting.shift();
      if (next) next(runner);
      else this.idle.push(runner);
    }
  }

  stop(): void {
    for (const runner of this.runners) runner.stop?.();
  }
}
