import { ENGLISH, LANGUAGE_TAGS, type Language, type LanguageTag } from './message';

/** Each under its own name. A catalogue is loaded when it is first wanted. */
export const LANGUAGES = {
  en: { name: 'English', load: async () => ENGLISH },
  'pt-BR': { name: 'Português (Brasil)', load: async () => (await import('./pt-br')).PORTUGUESE },
} satisfies Record<LanguageTag, { name: string; load(): Promise<Language> }>;

/** The first of someone's languages that there is a catalogue for, whatever the region. */
export const bestLanguage = (wanted: readonly string[]): LanguageTag =>
  wanted.flatMap((own) => LANGUAGE_TAGS.filter((tag) => tag.split('-')[0] === own.split('-')[0]))[0] ?? 'en';
