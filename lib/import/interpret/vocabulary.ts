import { HEADER_WORDS, type Meaning } from './header-words';
import { normaliseHeader } from './headers';

/** The letters that a shapefile keeps of a header. */
const KEPT_LETTERS = 10;

function spellings(word: string): string[] {
  const whole = [word, word.replace(/[äöü]/gi, '$&e')].map(normaliseHeader);
  return [
    ...whole,
    ...whole.filter((each) => !each.includes(' ')).map((each) => each.slice(0, KEPT_LETTERS)),
  ];
}

const wordsIn = (language: (typeof HEADER_WORDS)[string], meaning: Meaning) =>
  language[meaning]?.split(', ') ?? [];

/** Every word of some meanings, as alternatives for a pattern over normalised headers. */
export const anyOf = (...meanings: Meaning[]): string =>
  [
    ...new Set(
      Object.values(HEADER_WORDS).flatMap((language) =>
        meanings.flatMap((meaning) => wordsIn(language, meaning).flatMap(spellings)),
      ),
    ),
  ].join('|');

/** Finds one of the alternatives as whole words. `\b` would miss those in other scripts. */
export const asWord = (alternatives: string, suffix = ''): RegExp =>
  new RegExp(`(?<=^| )(?:${alternatives})${suffix}(?= |$)`);

/** Each word for east, with the word for north that goes with it. */
export const EAST_AND_NORTH: [RegExp, string][] = Object.values(HEADER_WORDS).flatMap((language) =>
  wordsIn(language, 'east').map((east, i): [RegExp, string] => [
    asWord(spellings(east).join('|')),
    normaliseHeader(wordsIn(language, 'north')[i]),
  ]),
);
