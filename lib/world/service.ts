/** Why a request brought nothing. `unranged` is a server that sends whole files where a part was asked for. */
export type Fault = 'missing' | 'slow' | 'corrupt' | 'refused' | 'unreachable' | 'unranged';

export const isFault = (result: unknown): result is Fault => typeof result === 'string';

/** Whether the same request may succeed later. */
export const isPassing = (fault: Fault): boolean => fault !== 'missing' && fault !== 'unranged';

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
  /** How long an answer may stall. */
  timeoutMs?: number;
  /** Keeps what has arrived for later fetches. */
  cache?: AnswerCache;
}

/** As many as a browser opens to one host. */
const AT_ONCE = 6;
const MAX_CACHE_BYTES = 60e6;
const TOO_MANY_REQUESTS = 429;

/** Pieces of files by name. The oldest are dropped first. */
export class AnswerCache {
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

async function readUpTo({ body }: Response, maxBytes: number, onData: () => void): Promise<Uint8Array> {
  const pieces: Uint8Array[] = [];
  const reader = body?.getReader();
  for (let size = 0; reader && size < maxBytes;) {
    const { value } = await reader.read();
    if (!value) break;
    pieces.push(value.subarray(0, maxBytes - size));
    size += value.length;
    onData();
  }
  return new Uint8Array(await new Blob(pieces as BlobPart[]).arrayBuffer());
}

/** One server, asked politely: a few requests at a time, and no more once it is silent or says so. */
export class Service {
  readonly cache: AnswerCache;
  private readonly waiting: (() => void)[] = [];
  private running = 0;
  private answered = false;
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
      this.throwIfAborted();
      const answer = this.givenUp ?? (await this.request(url, maxBytes, range));
      // A server that has answered before has most likely only dropped one connection.
      return answer === 'unreachable' && this.answered ? await this.request(url, maxBytes, range) : answer;
    } finally {
      const next = this.waiting.shift();
      if (next) next();
      else this.running--;
    }
  }

  throwIfAborted(): void {
    this.options.signal?.throwIfAborted();
  }

  private async request(url: string, maxBytes: number, range?: [number, number]): Promise<Answer | Fault> {
    const { signal, timeoutMs = 15_000 } = this.options;
    const request = new AbortController();
    const stop = () => request.abort();
    let timer: ReturnType<typeof setTimeout> | undefined;
    const wait = () => {
      clearTimeout(timer);
      timer = setTimeout(stop, timeoutMs);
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
      [this.answered, this.slowInARow] = [true, 0];
      if (status === TOO_MANY_REQUESTS) this.givenUp = 'refused';
      if ([204, 404, 410].includes(status)) return 'missing';
      if (!ok) return 'refused';
      const bytes = await readUpTo(response, maxBytes, wait);
      return { bytes, headers, whole: status !== 206, cut: bytes.length >= maxBytes };
    } catch {
      signal?.throwIfAborted();
      if (!request.signal.aborted) return 'unreachable';
      if (!this.answered || ++this.slowInARow >= AT_ONCE) this.givenUp = 'slow';
      return 'slow';
    } finally {
      clearTimeout(timer);
      signal?.removeEventListener('abort', stop);
      // Frees the connection of an answer that was not read to its end.
      stop();
    }
  }
}
