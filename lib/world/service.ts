/** Why a request brought nothing. `unranged` is a server that sends whole files where a part was asked for. */
export type Fault = 'missing' | 'blank' | 'slow' | 'corrupt' | 'refused' | 'unreachable' | 'unranged';

export const isFault = (result: unknown): result is Fault => typeof result === 'string';

/** Whether the same request may succeed later. */
export const isPassing = (fault: Fault): boolean => !['missing', 'blank', 'unranged'].includes(fault);

export interface Answer {
  bytes: Uint8Array;
  headers: Headers;
  /** The answer starts with the file's first byte, whatever was asked for. */
  whole: boolean;
  /** Reading stopped at the limit. */
  cut: boolean;
}

export interface ServiceOptions {
  signal?: AbortSignal;
  /** How long an answer may stall, or fall behind the slowest line. */
  timeoutMs?: number;
  /** Keeps what has arrived for later fetches. */
  cache?: AnswerCache;
}

/** As many as a browser opens to one host. */
const AT_ONCE = 6;
const MAX_CACHE_BYTES = 60e6;
const TOO_MANY_REQUESTS = 429;
/** The pauses before a request that met a server's error is made again. */
const PAUSES_MS = [300, 1200];
/** About a dozenth of a 2G line. An answer that drips more slowly would never end. */
const SLOWEST_BYTES_PER_MS = 1;

/** Pieces of files by name. The oldest are dropped first. */
export class AnswerCache {
  /** Whether a server has a file, for those that were asked no more than that. */
  readonly exists = new Map<string, boolean>();
  private readonly answers = new Map<string, Answer>();
  private bytes = 0;

  get(key: string): Answer | undefined {
    return this.answers.get(key);
  }

  /** Drops all of a file that turned out damaged, so that the next try asks again. */
  forget(url: string): void {
    for (const key of this.answers.keys()) if (key.startsWith(url)) this.drop(key);
  }

  set(key: string, answer: Answer): void {
    this.drop(key);
    this.answers.set(key, answer);
    this.bytes += answer.bytes.length;
    for (const oldest of this.answers.keys()) if (this.bytes > MAX_CACHE_BYTES) this.drop(oldest);
  }

  private drop(key: string): void {
    this.bytes -= this.answers.get(key)?.bytes.length ?? 0;
    this.answers.delete(key);
  }
}

async function readUpTo(
  { body }: Response,
  maxBytes: number,
  onData: (size: number) => void,
): Promise<Uint8Array> {
  const pieces: Uint8Array[] = [];
  const reader = body?.getReader();
  for (let size = 0; reader && size < maxBytes;) {
    const { value } = await reader.read();
    if (!value) break;
    pieces.push(value.subarray(0, maxBytes - size));
    size += value.length;
    onData(size);
  }
  return new Uint8Array(await new Blob(pieces as BlobPart[]).arrayBuffer());
}

/** One server, asked politely: a few requests at a time, and no more once it is silent or says so. */
export class Service {
  readonly cache: AnswerCache;
  private readonly waiting: (() => void)[] = [];
  private running = 0;
  private answered = false;
  private delivered = false;
  /** An error has outlasted its pauses, so until something arrives the server is not pressed. */
  private broken = false;
  private slowInARow = 0;
  private givenUp?: Fault;

  constructor(private readonly options: ServiceOptions = {}) {
    this.cache = options.cache ?? new AnswerCache();
  }

  /**
   * Reads at most `maxBytes` of the answer. A `range` is the first byte and the one past the last.
   * @throws The signal's reason, if it is aborted.
   */
  async get(url: string, maxBytes: number, range?: [number, number]): Promise<Answer | Fault> {
    if (this.running < AT_ONCE) this.running++;
    else await new Promise<void>((go) => this.waiting.push(go));
    try {
      const request = () => this.request(url, maxBytes, range);
      let answer = await request();
      // A server that has answered before has most likely only dropped one connection.
      if (answer === 'unreachable' && this.answered) answer = await request();
      for (const pauseMs of PAUSES_MS) {
        if (answer !== 'failed' || this.broken) break;
        await new Promise((go) => setTimeout(go, pauseMs));
        answer = await request();
      }
      if (answer !== 'failed') return answer;
      this.broken = true;
      return 'refused';
    } finally {
      const next = this.waiting.shift();
      if (next) next();
      else this.running--;
    }
  }

  throwIfAborted(): void {
    this.options.signal?.throwIfAborted();
  }

  private async request(
    url: string,
    maxBytes: number,
    range?: [number, number],
  ): Promise<Answer | Fault | 'failed'> {
    this.throwIfAborted();
    if (this.givenUp) return this.givenUp;
    const { signal, timeoutMs = 15_000 } = this.options;
    const request = new AbortController();
    const stop = () => request.abort();
    let timer: ReturnType<typeof setTimeout> | undefined;
    const wait = (behindMs = 0) => {
      clearTimeout(timer);
      timer = setTimeout(stop, timeoutMs - Math.max(0, behindMs));
    };
    signal?.addEventListener('abort', stop);
    try {
      wait();
      const response = await fetch(url, {
        signal: request.signal,
        credentials: 'omit',
        // Chromium's cache takes the ranges of one file in turn, which would make each wait for the last.
        ...(range && { headers: { Range: `bytes=${range[0]}-${range[1] - 1}` }, cache: 'no-store' }),
      });
      const { status, ok, headers } = response;
      this.answered = true;
      const begun = performance.now();
      const bytes = await readUpTo(response, ok ? maxBytes : 0, (size) =>
        wait(performance.now() - begun - size / SLOWEST_BYTES_PER_MS),
      );
      [this.delivered, this.slowInARow] = [true, 0];
      if (status === TOO_MANY_REQUESTS) this.givenUp = 'refused';
      if ([204, 404, 410].includes(status)) return 'missing';
      if (!ok) return status >= 500 ? 'failed' : 'refused';
      this.broken = false;
      return { bytes, headers, whole: status !== 206, cut: bytes.length >= maxBytes };
    } catch {
      signal?.throwIfAborted();
      if (!request.signal.aborted) return 'unreachable';
      if (!this.delivered || ++this.slowInARow >= AT_ONCE) this.givenUp = 'slow';
      return 'slow';
    } finally {
      clearTimeout(timer);
      signal?.removeEventListener('abort', stop);
      // Frees the connection of an answer that was not read to its end.
      stop();
    }
  }
}
