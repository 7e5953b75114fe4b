import { openDB, type DBSchema, type IDBPDatabase, type IDBPTransaction } from 'idb';
import { parseProject } from '@/lib/project/parse';
import type { Plan } from '@/lib/project/plan';
import { attach, detach, type Bulk } from '@/lib/threads/bulk';

export interface StoredPlan {
  id: string;
  name: string;
  savedAt: number;
  /** The plan with ids in place of its bulk, which is stored apart and written once. */
  skeleton: unknown;
  bulkIds: string[];
  /** An example as it shipped, not worth keeping once another plan is opened. */
  untouched: boolean;
}

interface Schema extends DBSchema {
  plans: { key: string; value: StoredPlan };
  bulk: { key: string; value: Bulk };
}

type Writing = IDBPTransaction<Schema, ('plans' | 'bulk')[], 'readwrite'>;

let opened: Promise<IDBPDatabase<Schema>> | undefined;

const database = () =>
  (opened ??= openDB<Schema>('understory', 1, {
    upgrade(db) {
      db.createObjectStore('plans', { keyPath: 'id' });
      db.createObjectStore('bulk', { keyPath: 'bulkId' });
    },
  }));

/** All of a change is written or none, and bulk that no plan holds any longer goes with it. */
async function write(change: (transaction: Writing) => Promise<unknown>): Promise<void> {
  const transaction = (await database()).transaction(['plans', 'bulk'], 'readwrite');
  const work = async () => {
    await change(transaction);
    const held = new Set((await transaction.objectStore('plans').getAll()).flatMap(({ bulkIds }) => bulkIds));
    const bulk = transaction.objectStore('bulk');
    for (const id of await bulk.getAllKeys()) if (!held.has(id)) await bulk.delete(id);
  };
  await Promise.all([work(), transaction.done]);
}

/** Newest first. */
export const listPlans = async (): Promise<StoredPlan[]> =>
  (await (await database()).getAll('plans')).sort((a, b) => b.savedAt - a.savedAt);

export async function loadPlan(id: string): Promise<{ stored: StoredPlan; plan: Plan } | undefined> {
  const transaction = (await database()).transaction(['plans', 'bulk']);
  const stored = await transaction.objectStore('plans').get(id);
  if (!stored) return undefined;
  const bulk = new Map<string, Bulk | undefined>();
  for (const bulkId of stored.bulkIds) bulk.set(bulkId, await transaction.objectStore('bulk').get(bulkId));
  return { stored, plan: parseProject(attach(stored.skeleton, (bulkId) => bulk.get(bulkId))) };
}

export const storePlan = (id: string, plan: Plan, untouched: boolean): Promise<void> =>
  write(async (transaction) => {
    const { skeleton, bulk } = detach(plan);
    const present = new Set(await transaction.objectStore('bulk').getAllKeys());
    for (const [bulkId, piece] of bulk)
      if (!present.has(bulkId)) await transaction.objectStore('bulk').put(piece);
    await transaction
      .objectStore('plans')
      .put({ id, name: plan.name, savedAt: Date.now(), skeleton, bulkIds: [...bulk.keys()], untouched });
  });

export const dropIfUntouched = (id: string): Promise<void> =>
  write(async (transaction) => {
    if ((await transaction.objectStore('plans').get(id))?.untouched)
      await transaction.objectStore('plans').delete(id);
  });
