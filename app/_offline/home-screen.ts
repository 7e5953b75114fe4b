import { msg, type Message } from '@/lib/text/message';
import { notify } from '../_store/workspace/notices';
import { prefer, usePreferences } from '../_store/workspace/preferences';

/** On iOS alone, an app on the Home Screen shares no storage with the browser. Nothing elsewhere. */
export function homeScreenNote(): Message | undefined {
  // Safari on a Mac has the property too, but no touch screen.
  if (!('standalone' in navigator) || !navigator.maxTouchPoints) return undefined;
  return navigator.standalone
    ? msg(
        'This Home Screen app keeps its own plans and maps, and has none of the browser’s. Export them there as project files, and open those here before you leave the network.',
      )
    : msg(
        'If you add Understory to the Home Screen, it starts empty there. Before you leave the network, open it once and bring your plans over as project files.',
      );
}

/** Says so at each start, until the user has dismissed it. */
export function noteHomeScreen(): void {
  const message = homeScreenNote();
  if (message && !usePreferences.getState().toldHomeScreen)
    notify({ message, onDismiss: () => prefer({ toldHomeScreen: true }) });
}
