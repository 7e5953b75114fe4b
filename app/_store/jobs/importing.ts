import { create } from 'zustand';
import { knownRadios } from '@/lib/plan/survey';
import { describeError, type Message } from '@/lib/text/message';
import { Connection } from '@/lib/threads/remote';
import type { Answers, Purpose, ReadingFor } from '../../_workers/imports';
import type { Tasks } from '../../_workers/tasks';
import { startWorker } from '../../_workers/threads';
import { currentPlan } from '../plan/store';
import { chooseTool, useWorkspace } from '../workspace/store';

/** A file in preview. The plan does not change until the user accepts it. */
export interface Import {
  purpose: Purpose;
  files: File[];
  answers: Answers;
  reading?: ReadingFor<Purpose>;
  busy: boolean;
  progress?: number;
  problem?: Message;
}

export const useImport = create<{ open?: Import }>(() => ({}));

let connection: Connection<Tasks> | undefined;

const update = (change: Partial<Import>) =>
  useImport.setState(({ open }) => ({ open: open && { ...open, ...change } }));

export function closeImport(): void {
  connection?.close();
  connection = undefined;
  useImport.setState({ open: undefined });
}

async function read(answers: Answers, first?: (asked: Connection<Tasks>) => Promise<void>): Promise<void> {
  const asked = connection!;
  const stillWanted = () => connection === asked && useImport.getState().open?.answers === answers;
  update({ answers, busy: true, problem: undefined });
  try {
    await first?.(asked);
    const { reading } = await asked.call((tasks) => tasks.readImport(answers));
    if (stillWanted()) update({ reading, busy: false, progress: undefined });
  } catch (error) {
    if (stillWanted()) update({ problem: describeError(error), busy: false });
  }
}

/** Without a purpose, the file's content suggests one. */
export function startImport(files: File[], purpose?: Purpose): void {
  connection?.close();
  connection = new Connection<Tasks>(startWorker('tasks'));
  // A file takes the place of the second radio, so the next click must not mark one.
  if (useWorkspace.getState().tool === 'receiver') chooseTool('select');
  const plan = currentPlan();
  const answers: Answers = { radios: knownRadios(plan) };
  useImport.setState({ open: { purpose: purpose ?? 'forest', files, answers, busy: true } });
  void read(answers, (asked) =>
    asked.call(async (tasks) => {
      if (plan.transmitters.length) answers.within = (await import('@/lib/world/needs')).pathsExtent(plan);
      purpose ??= await tasks.guessPurpose(files);
      update({ purpose });
      await tasks.openImport(
        purpose,
        files,
        asked.callback((progress: number) => update({ progress })),
      );
    }),
  );
}

export const answer = (change: Answers): void =>
  void read({ ...useImport.getState().open?.answers, ...change });
