import { create } from 'zustand';
import { describeError, type Message } from '@/lib/text/message';

export interface Notice {
  message: Message;
  /** A fault stays until it is dismissed. */
  fault?: boolean;
  action?: { label: Message; run(): void };
}

export const useNotices = create<{ notices: Notice[] }>(() => ({ notices: [] }));

export const dismiss = (notice: Notice): void =>
  useNotices.setState(({ notices }) => ({ notices: notices.filter((other) => other !== notice) }));

export function notify(notice: Notice): void {
  useNotices.setState(({ notices }) => ({
    notices: [...notices.filter(({ message }) => message.text !== notice.message.text).slice(-2), notice],
  }));
  if (!notice.fault) setTimeout(dismiss, 10_000, notice);
}

export const reportFault = (error: unknown): void => notify({ message: describeError(error), fault: true });

/** Runs an action that has no field of its own to complain beside. */
export function attempt(action: () => unknown): void {
  try {
    Promise.resolve(action()).catch(reportFault);
  } catch (error) {
    reportFault(error);
  }
}
