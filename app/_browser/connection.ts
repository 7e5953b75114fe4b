import { openDB, type DBSchema, type IDBPDatabase } from 'idb';

/** Safari's first open after a start may never answer. */
const OPEN_PATIENCE_MS = 10_000;
/** What a connection throws once it has died, as it does on iOS in the background, often with no event. */
const LOST = ['InvalidStateError', 'UnknownError', 'TransactionInactiveError', 'AbortError', 'TimeoutError'];

/** Gives a function that runs work on version 1 of a store in the browser. If the connection fails, it opens another and tries again. */
export function connection<Schema extends DBSchema>(
  name: string,
  create: (db: IDBPDatabase<Schema>) => void,
) {
  let opened: Promise<IDBPDatabase<Schema>> | undefined;

  function drop(own: typeof opened): void {
    if (opened === own) opened = undefined;
    own?.then((db) => db.close()).catch(() => undefined);
  }

  function open(): Promise<IDBPDatabase<Schema>> {
    const own = openDB<Schema>(name, 1, {
      upgrade(db, _from, _to, { done }) {
        // If it is cut off, the open fails too, and that is what is reported.
        done.catch(() => undefined);
        create(db);
      },
      // An open connection would hold up a later release that upgrades the store in another tab.
      blocking: () => drop(own),
      terminated: () => drop(own),
    });
    return own;
  }

  async function attempt<T>(work: (db: IDBPDatabase<Schema>) => Promise<T>): Promise<T> {
    const own = (opened ??= open());
    let timer: ReturnType<typeof setTimeout> | undefined;
    const late = new Promise<never>((_, fail) => {
      timer = setTimeout(
        () => fail(new DOMException('The store does not open.', 'TimeoutError')),
        OPEN_PATIENCE_MS,
      );
    });
    try {
      return await work(await Promise.race([own, late]).finally(() => clearTimeout(timer)));
    } catch (error) {
      drop(own);
      throw error;
    }
  }

  return <T>(work: (db: IDBPDatabase<Schema>) => Promise<T>): Promise<T> =>
    attempt(work).catch((error) =>
      error instanceof DOMException && LOST.includes(error.name) ? attempt(work) : Promise.reject(error),
    );
}
