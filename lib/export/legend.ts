import { escaped, tag } from '../charts/svg';
import { hexColour, rampColour, type Rgb } from '../render/palette';
import { packPixel } from '../render/picture';
import type { Legend } from '../render/views';
import { render } from '../text/message';
import { round } from '../text/numbers';
import { encodePng } from './image';

const RAMP_STEPS = 8;

/** A ramp becomes even steps, the highest first. */
function listEntries(legend: Legend): { colour: Rgb; text: string }[] {
  if ('classes' in legend)
    return legend.classes.map(({ colour, label }) => ({ colour, text: render(label) }));
  const [low, high] = legend.range;
  return Array.from({ length: RAMP_STEPS + 1 }, (_, i) => {
    const share = 1 - i / RAMP_STEPS;
    return { colour: rampColour(share, legend.ramp), text: String(round(low + share * (high - low), 1)) };
  });
}

/** An HTML table of the colours. */
export function legendTable(legend: Legend): string {
  const rows = listEntries(legend).map(({ colour, text }) =>
    tag('tr', {}, tag('td', { bgcolor: hexColour(colour), width: 24 }) + tag('td', {}, escaped(text))),
  );
  return tag('table', {}, tag('caption', {}, escaped(render(legend.title))) + rows.join(''));
}

/** Signs five dots wide and seven high, with each row as one digit in base 32. There are no fonts outside a browser. */
const SIGNS: Partial<Record<string, string>> = {
  0: 'ehhhhhe',
  1: '4c4444e',
  2: 'eh1248v',
  3: 'eh161he',
  4: '26aiv22',
  5: 'vgu11he',
  6: '68guhhe',
  7: 'v124888',
  8: 'ehhehhe',
  9: 'ehhf12c',
  '-': '000e000',
  '–': '000v000',
  '+': '044v440',
  '.': '00000cc',
  '≥': 'o616o0v',
  '%': 'op248j3',
  ' ': '0000000',
  d: '11fhhhf',
  B: 'uhhuhhu',
  m: '00qllll',
};

const DOT_PX = 2;
/** In dots. */
const [MARGIN, SWATCH, LINE, LETTER] = [4, 12, 11, 6];

/** The colours with their numbers, as a PNG. A legend of names has none. */
export function legendPng(legend: Legend): Uint8Array | undefined {
  const unit = /, (dBm|dB|%)/.exec(render(legend.title))?.[1];
  const lines = listEntries(legend).map(({ colour, text }) => ({
    colour,
    signs: [...(unit ? `${text} ${unit}` : text)],
  }));
  if (!lines.length || lines.some(({ signs }) => signs.some((sign) => !SIGNS[sign]))) return undefined;
  const width = DOT_PX * (3 * MARGIN + SWATCH + LETTER * Math.max(...lines.map(({ signs }) => signs.length)));
  const words = new Uint32Array(width * DOT_PX * (2 * MARGIN + LINE * lines.length));
  words.fill(packPixel([255, 255, 255]));
  function fill(x: number, y: number, across: number, down: number, colour: Rgb): void {
    for (let row = DOT_PX * y; row < DOT_PX * (y + down); row++)
      words.fill(packPixel(colour), row * width + DOT_PX * x, row * width + DOT_PX * (x + across));
  }
  lines.forEach(({ colour, signs }, line) => {
    const top = MARGIN + LINE * line;
    fill(MARGIN, top, SWATCH, LINE, colour);
    signs.forEach((sign, place) => {
      const left = 2 * MARGIN + SWATCH + LETTER * place;
      [...SIGNS[sign]!].forEach((digit, y) => {
        for (let x = 0; x < 5; x++)
          if (parseInt(digit, 32) & (16 >> x)) fill(left + x, top + 2 + y, 1, 1, [0, 0, 0]);
      });
    });
  });
  return encodePng(words, width);
}
