import { openDB, type DBSchema, type IDBPDatabase } from 'idb';

/** Gives a function that opens version 1 of a store in the browser, and again whenever the connection is lost. */
export function connection<Schema extends DBSchema>(
  name: string,
  create: (db: IDBPDatabase<Schema>) => void,
) {
  let opened: Promise<IDBPDatabase<Schema>> | undefined;
  return () =>
    (opened ??= openDB<Schema>(name, 1, {
      upgrade: create,
      // An open connection would hold up a later release that upgrades the store in another tab.
      blocking(_current, _wanted, { target }) {
        (target as IDBDatabase).close();
        opened = undefined;
      },
      terminated: () => (opened = undefined),
    }));
}
