import { bestLanguage, LANGUAGES, type LanguageTag } from '@/lib/text/languages';
import { useLanguage } from './i18n';
import { prefer, usePreferences } from './preferences';

const wanted = () => usePreferences.getState().language ?? bestLanguage(navigator.languages);

/** Shows the language that the user chose, or else the browser's. */
export async function applyLanguage(): Promise<void> {
  const loaded = await LANGUAGES[wanted()].load();
  if (loaded.tag !== wanted()) return;
  document.documentElement.lang = loaded.tag;
  useLanguage.setState(loaded, true);
}

export function chooseLanguage(language: LanguageTag): Promise<void> {
  prefer({ language });
  return applyLanguage();
}
