import type { Remote } from 'comlink';
import { create } from 'zustand';
import type { Message } from '@/lib/text/message';
import { Connection } from '@/lib/threads/remote';
import type { OnProgress } from '../../_workers/imports';
import type { Tasks } from '../../_workers/tasks';
import { startWorker } from '../../_workers/threads';
import { dismissRefusals, reportFault } from '../workspace/notices';

interface Running {
  label: Message;
  progress?: number;
  cancel(): void;
}

export const useTasks = create<{ running: Running[] }>(() => ({ running: [] }));

const CANCELLED = new Error('Cancelled');

/** Runs work off the main thread, with progress and a way to cancel. Gives nothing if cancelled or failed, and reports the failure. */
export async function runTask<T>(
  label: Message,
  work: (tasks: Remote<Tasks>, onProgress: OnProgress) => Promise<T>,
): Promise<T | undefined> {
  const connection = new Connection<Tasks>(startWorker('tasks'));
  const cancel = () => connection.close(CANCELLED);
  const update = (change: (running: Running[]) => Running[]) =>
    useTasks.setState(({ running }) => ({ running: change(running) }));
  const onProgress = connection.callback((progress: number) =>
    update((all) => all.map((task) => (task.cancel === cancel ? { ...task, progress } : task))),
  );
  update((all) => [...all, { label, cancel }]);
  try {
    const result = await connection.call((tasks) => work(tasks, onProgress));
    dismissRefusals();
    return result;
  } catch (error) {
    if (error !== CANCELLED) reportFault(error);
    return undefined;
  } finally {
    connection.close();
    update((all) => all.filter((task) => task.cancel !== cancel));
  }
}
