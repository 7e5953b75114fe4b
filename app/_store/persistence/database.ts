import type { DBSchema, IDBPTransaction } from 'idb';
import { parseProject } from '@/lib/plan/file/parse';
import type { Plan } from '@/lib/plan/plan';
import { attach, detach, randomId, type Bulk } from '@/lib/threads/bulk';
import { connection } from '../../_browser/connection';
import { tellOtherTabs } from './tabs';

export interface StoredPlan {
  id: string;
  name: string;
  savedAt: number;
  /** New at every write, so that a tab can tell when another has written since it read. */
  revision: string;
  /** Hidden, until the deletion is undone or made final. */
  deleted?: boolean;
  /** The tab that may still undo that, and since when. */
  deletion?: { tab: string; at: number };
  /** The plan with ids in place of its bulk, which is stored apart and written once. */
  skeleton: object;
  bulkIds: string[];
  /** An example as it shipped, not worth keeping once another plan is opened. */
  untouched: boolean;
}

interface Schema extends DBSchema {
  plans: { key: string; value: StoredPlan };
  bulk: { key: string; value: Bulk };
}

type Writing = IDBPTransaction<Schema, ('plans' | 'bulk')[], 'readwrite'>;

const withDatabase = connection<Schema>('understory', (db) => {
  db.createObjectStore('plans', { keyPath: 'id' });
  db.createObjectStore('bulk', { keyPath: 'bulkId' });
});

/** All of a change is written or none, and bulk that no plan holds any longer goes with it. */
export const write = <T>(change: (transaction: Writing) => Promise<T>): Promise<T> =>
  withDatabase(async (db) => {
    const transaction = db.transaction(['plans', 'bulk'], 'readwrite');
    const work = async () => {
      const result = await change(transaction);
      const held = new Set(
        (await transaction.objectStore('plans').getAll()).flatMap(({ bulkIds }) => bulkIds),
      );
      const bulk = transaction.objectStore('bulk');
      for (const id of await bulk.getAllKeys()) if (!held.has(id)) await bulk.delete(id);
      return result;
    };
    const [result] = await Promise.all([work(), transaction.done]);
    tellOtherTabs();
    return result;
  });

/** Newest first, those marked as deleted among them. */
export const listPlans = async (): Promise<StoredPlan[]> =>
  (await withDatabase((db) => db.getAll('plans'))).sort((a, b) => b.savedAt - a.savedAt);

/** Whether a plan is there, and not marked as deleted. */
export async function isStored(id: string): Promise<boolean> {
  const stored = await withDatabase((db) => db.get('plans', id));
  return Boolean(stored && !stored.deleted);
}

export const loadPlan = (id: string): Promise<{ stored: StoredPlan; plan: Plan } | undefined> =>
  withDatabase(async (db) => {
    const transaction = db.transaction(['plans', 'bulk']);
    // Its requests report any failure.
    transaction.done.catch(() => undefined);
    const stored = await transaction.objectStore('plans').get(id);
    if (!stored || stored.deleted) return undefined;
    const bulk = new Map<string, Bulk | undefined>();
    for (const bulkId of stored.bulkIds) bulk.set(bulkId, await transaction.objectStore('bulk').get(bulkId));
    return { stored, plan: parseProject(attach(stored.skeleton, (bulkId) => bulk.get(bulkId))) };
  });

/** Gives the new revision, or writes nothing and gives none if the stored plan is not the one `basedOn`. */
export const storePlan = (
  id: string,
  plan: Plan,
  { untouched, basedOn }: { untouched: boolean; basedOn?: string },
): Promise<string | undefined> =>
  write(async (transaction) => {
    const stored = await transaction.objectStore('plans').get(id);
    if (stored && stored.revision !== basedOn) return undefined;
    const { skeleton, bulk } = detach(plan);
    const present = new Set(await transaction.objectStore('bulk').getAllKeys());
    for (const [bulkId, piece] of bulk)
      if (!present.has(bulkId)) await transaction.objectStore('bulk').put(piece);
    const revision = randomId();
    await transaction.objectStore('plans').put({
      id,
      name: plan.name,
      savedAt: Date.now(),
      revision,
      skeleton: skeleton as object,
      bulkIds: [...bulk.keys()],
      untouched,
    });
    return revision;
  });

export const dropPlans = (unwanted: (stored: StoredPlan) => boolean | undefined): Promise<void> =>
  write(async (transaction) => {
    const plans = transaction.objectStore('plans');
    for (const stored of await plans.getAll()) if (unwanted(stored)) await plans.delete(stored.id);
  });
