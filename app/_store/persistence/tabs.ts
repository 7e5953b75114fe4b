import { randomId } from '@/lib/threads/bulk';

/** Tells this tab from the others. */
export const TAB = randomId();

let channel: BroadcastChannel | undefined;
const opened = () => (channel ??= new BroadcastChannel('understory-plans'));

export const tellOtherTabs = (): void => opened().postMessage(TAB);

/** Hears when another tab has written to the stored plans. Gives the way to stop. */
export function onOtherTabsWriting(listener: () => void): () => void {
  opened().addEventListener('message', listener);
  return () => opened().removeEventListener('message', listener);
}
