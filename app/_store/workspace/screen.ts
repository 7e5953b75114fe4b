import { useSyncExternalStore } from 'react';
import { usePreferences } from './preferences';

/** Tailwind's `md` starts here. */
const NARROW = '(width < 48rem)';
const DARK = '(prefers-color-scheme: dark)';

export const isNarrow = (): boolean => matchMedia(NARROW).matches;

export const useNarrow = (): boolean =>
  useSyncExternalStore(
    (changed) => {
      addEventListener('resize', changed);
      return () => removeEventListener('resize', changed);
    },
    isNarrow,
    () => false,
  );

export function isDark(): boolean {
  const { theme } = usePreferences.getState();
  return theme === 'dark' || (theme === 'system' && matchMedia(DARK).matches);
}

/** For the life of the page. */
export function onThemeChange(react: () => void): void {
  matchMedia(DARK).addEventListener('change', react);
  usePreferences.subscribe(({ theme }, before) => theme === before.theme || react());
}
