// Headers whose words are run together in one letter case, as databases export them: STEMDIAMETER, antennaheightft.
import { HEADER_WORDS } from './header-words';

/** Beside those of the inventories: what says whose figure it is, and the figures of radios and surveys. */
const MORE_WORDS = `tree stem trunk total max breast base canopy ground terrain sea above measurement measured corrected
  scientific common name horizontal vertical latitude longitude altitude elevation accuracy antenna mast tower
  station node gateway client receiver received transmitter transmit output power gain cable loss length noise floor figure
  sensitivity signal level rssi snr predicted frequency beamwidth tilt type battery agl amsl geoid
  arvore tronco fuste solo nome antena torre mastro potencia ganho perda cabo ruido sinal`;

const WORDS = new Set(
  [MORE_WORDS, ...[HEADER_WORDS.English, HEADER_WORDS.Portuguese].flatMap(Object.values)]
    .join(' ')
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .match(/[a-z]{3,}/g)!
    // Other words as short as these would be found by chance.
    .concat('ht', 'id', 'tx', 'rx'),
);

/** A unit counts only at the end. */
const UNIT = /^(?:in|em)?([mcdk]?m|in|ft|feet|met(?:er|re|ro)s|db[mi]?|m?w|[kmg]hz|deg)$/;
const MAX_LETTERS = 40;

function findWords(text: string): string[] | undefined {
  if (WORDS.has(text)) return [text];
  for (let end = text.length - 1; end > 1; end--) {
    if (!WORDS.has(text.slice(0, end))) continue;
    const rest = UNIT.exec(text.slice(end))?.slice(1) ?? findWords(text.slice(end));
    if (rest) return [text.slice(0, end), ...rest];
  }
  return undefined;
}

/** Lower-case letters with spaces between their words. They stay as they are unless every word is known. */
export const spaceWords = (text: string): string =>
  (text.length <= MAX_LETTERS && findWords(text)?.join(' ')) || text;
