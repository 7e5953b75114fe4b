import { isFault, type Answer, type Fault, type Service } from './service';

/** It holds all the directories of a canopy file. */
const HEAD_BYTES = 1 << 17;
/** Parts this close are asked for together, since a request costs seconds and a kilobyte costs nothing. */
const MAX_GAP_BYTES = 1 << 13;
const MAX_REQUEST_BYTES = 1 << 20;

interface Wanted {
  start: number;
  end: number;
  settle(result: Uint8Array | Fault | Promise<never>): void;
}

/** Parts of a file on a server, by range requests. Of a server that ignores those, the file's start is all there is. */
export class RemoteFile {
  private head?: Promise<Answer | Fault>;
  private wanted: Wanted[] = [];

  /** `maxWholeBytes` is how much to take from a server that sends the whole file. */
  constructor(
    private readonly service: Service,
    private readonly url: string,
    private readonly maxWholeBytes: number,
  ) {}

  /** Fewer bytes come back where the file ends. */
  async read(start: number, length: number): Promise<Uint8Array | Fault> {
    const head = await (this.head ??= this.readHead());
    if (isFault(head)) return head;
    const end = start + length;
    const ended = head.whole ? !head.cut : head.bytes.length < HEAD_BYTES;
    if (end <= head.bytes.length || ended) return head.bytes.subarray(start, end);
    if (head.whole) return 'unranged';
    return (
      this.service.cache.get(this.keyOf(start, end))?.bytes ??
      new Promise((settle) => {
        if (this.wanted.push({ start, end, settle }) === 1) setTimeout(() => this.flush());
      })
    );
  }

  private keyOf(start: number, end: number): string {
    return `${this.url} ${start} ${end}`;
  }

  private async readHead(): Promise<Answer | Fault> {
    const { service, url } = this;
    const limit = Math.max(HEAD_BYTES, this.maxWholeBytes);
    const head = service.cache.get(url) ?? (await service.get(url, limit, [0, HEAD_BYTES]));
    if (!isFault(head)) service.cache.set(url, head);
    return head;
  }

  private flush(): void {
    const runs: Wanted[][] = [];
    for (const part of this.wanted.sort((a, b) => a.start - b.start)) {
      const run = runs.at(-1);
      const joins =
        run && part.start - run.at(-1)!.end <= MAX_GAP_BYTES && part.end - run[0].start <= MAX_REQUEST_BYTES;
      if (joins) run.push(part);
      else runs.push([part]);
    }
    this.wanted = [];
    for (const run of runs)
      this.fetchRun(run).catch((error) => run.forEach(({ settle }) => settle(Promise.reject(error))));
  }

  private async fetchRun(run: Wanted[]): Promise<void> {
    const [first, last] = [run[0].start, Math.max(...run.map(({ end }) => end))];
    const answer = await this.service.get(this.url, last - first, [first, last]);
    for (const { start, end, settle } of run) {
      if (isFault(answer)) settle(answer);
      else if (answer.whole) settle('unranged');
      else {
        const bytes = answer.bytes.slice(start - first, end - first);
        if (bytes.length === end - start)
          this.service.cache.set(this.keyOf(start, end), { ...answer, bytes });
        settle(bytes);
      }
    }
  }
}
