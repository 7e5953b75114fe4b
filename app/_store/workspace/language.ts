import { measuresInFeet } from '@/lib/text/imperial';
import { bestLanguage, LANGUAGES } from '@/lib/text/languages';
import { useLanguage } from './i18n';
import { usePreferences } from './preferences';

const wanted = () => usePreferences.getState().language ?? bestLanguage(navigator.languages);

/** Shows the language and the units that the user chose, or else the browser's. */
export async function applyLanguage(): Promise<void> {
  const loaded = await LANGUAGES[wanted()].load();
  if (loaded.tag !== wanted()) return;
  document.documentElement.lang = loaded.tag;
  const { units = measuresInFeet(navigator.languages) ? 'imperial' : 'metric' } = usePreferences.getState();
  useLanguage.setState({ ...loaded, imperial: units === 'imperial' }, true);
}
