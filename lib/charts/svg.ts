import type { Point } from '../geo/frame';
import { round } from '../text/numbers';

export interface Size {
  width: number;
  height: number;
}

export const FONT_PX = 11;
/** A generous mean for a sans-serif face: text cannot be measured outside a browser. */
export const LETTER_PX = 6.2;

/** Control characters are not allowed in XML, even as entities. */
export const escaped = (text: string): string =>
  text.replace(/[\p{Cc}\uFFFE\uFFFF]/gu, ' ').replace(/[&<>"']/g, (sign) => `&#${sign.charCodeAt(0)};`);

type Attributes = Record<string, string | number | undefined>;

/** `inner` is markup. Attributes are escaped. */
export function tag(name: string, attributes: Attributes, inner = ''): string {
  const written = Object.entries(attributes).map(([key, value]) =>
    value === undefined ? '' : ` ${key}="${typeof value === 'number' ? round(value, 2) : escaped(value)}"`,
  );
  return `<${name}${written.join('')}>${inner}</${name}>`;
}

export const label = (text: string, x: number, y: number, more: Attributes = {}): string =>
  tag('text', { x, y, fill: 'currentColor', ...more }, escaped(text));

export const isDrawable = (point: Point): boolean => point.every(Number.isFinite);

/** Path data, with a gap at each point that is not a number. A point on its own shows under round caps. */
export const through = (points: Point[]): string =>
  points
    .map((point, i) => {
      if (!isDrawable(point)) return '';
      const place = point.map((px) => round(px, 1)).join(' ');
      return i && isDrawable(points[i - 1]) ? `L${place}` : `M${place}h0`;
    })
    .join('');

export const stroke = (d: string, colour: string, width: number, more: Attributes = {}): string =>
  d && tag('path', { d, fill: 'none', stroke: colour, 'stroke-width': width, ...more });

export const picture = ({ width, height }: Size, title: string, parts: string[]): string =>
  tag(
    'svg',
    {
      xmlns: 'http://www.w3.org/2000/svg',
      width,
      height,
      viewBox: `0 0 ${width} ${height}`,
      role: 'img',
      'aria-label': title,
      'font-size': FONT_PX,
      'font-family': 'system-ui, sans-serif',
    },
    parts.join(''),
  );
