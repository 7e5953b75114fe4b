import { create } from 'zustand';
import { describeError, type Message } from '@/lib/text/message';

export interface Notice {
  message: Message;
  /** A fault stays until it is dismissed. */
  fault?: boolean;
  /** So does a notice that the user must not miss, which is told when that happens. */
  onDismiss?(): void;
  /** Which of the user's actions was refused. The next one that succeeds takes it away. */
  refusedAt?: number;
  action?: { label: Message; run(): void };
}

export const useNotices = create<{ notices: Notice[] }>(() => ({ notices: [] }));

export const dismiss = (notice: Notice): void =>
  useNotices.setState(({ notices }) => ({ notices: notices.filter((other) => other !== notice) }));

const stays = ({ fault, onDismiss }: Notice) => Boolean(fault ?? onDismiss);

/** Newer notices push out news and refusals, but not a warning that is given only once. */
const outlasts = (notice: Notice) => stays(notice) && notice.refusedAt === undefined;

export function notify(notice: Notice): void {
  const others = useNotices.getState().notices.filter(({ message }) => message.text !== notice.message.text);
  useNotices.setState({
    notices: [...others.filter((other, i) => i >= others.length - 2 || outlasts(other)), notice],
  });
  if (!stays(notice)) setTimeout(dismiss, 10_000, notice);
}

/** Counts what the user has begun, so that one file's fault outlasts the success of another dropped with it. */
let actions = 0;
export const noteAction = (): void => void actions++;

export const reportFault = (error: unknown): void =>
  notify({ message: describeError(error), fault: true, refusedAt: actions });

export function dismissRefusals(): void {
  for (const notice of useNotices.getState().notices)
    if ((notice.refusedAt ?? actions) < actions) dismiss(notice);
}

/** For when another plan opens. */
export const dismissNews = (): void =>
  useNotices.setState(({ notices }) => ({ notices: notices.filter(stays) }));

/** Runs an action that has no field of its own to complain beside. */
export function attempt(action: () => unknown): void {
  try {
    Promise.resolve(action()).catch(reportFault);
  } catch (error) {
    reportFault(error);
  }
}
