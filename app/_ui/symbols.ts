import { LINK_COLOURS } from '@/lib/links/link-colours';
import { HIGHLIGHT } from './colours';

/** Paths in a square of 24 units: an outline with its fill and rim, and a sign inside it. */
interface MapSymbol {
  outline: string;
  fill: string;
  rim?: string;
  sign?: string;
  ink?: string;
}

const disc = (radius: number) => `M12 ${12 - radius}a${radius} ${radius} 0 1 0 .01 0z`;
const MAST = 'M12 11.5v6M8.8 7.8a4.6 4.6 0 0 0 0 6.4M15.2 7.8a4.6 4.6 0 0 1 0 6.4';

/** Each result has a shape of its own, so that none is told by colour alone. */
export const SYMBOLS = {
  passing: { outline: disc(9.5), fill: LINK_COLOURS.passing },
  marginal: { outline: 'M12 2 22.5 20.5h-21z', fill: LINK_COLOURS.marginal, rim: '#3d2e00' },
  failing: {
    outline: 'M6 1.5l6 6 6-6 4.5 4.5-6 6 6 6-4.5 4.5-6-6-6 6-4.5-4.5 6-6-6-6z',
    fill: LINK_COLOURS.failing,
  },
  unknown: { outline: disc(8), fill: '#ffffff', rim: '#58665d' },
  station: { outline: disc(10.8), fill: '#14304f', sign: MAST },
  critical: {
    outline: 'M12 .8 23.2 12 12 23.2.8 12z',
    fill: '#ffb020',
    rim: '#3d2e00',
    sign: MAST,
    ink: '#16211b',
  },
  cutOff: { outline: 'M2 2h20v20h-20z', fill: LINK_COLOURS.failing, sign: MAST },
  off: { outline: disc(10.8), fill: '#8a8f98', sign: `${MAST}M5.5 5.5l13 13` },
  chosen: { outline: disc(10.5), fill: '#00000000', rim: HIGHLIGHT },
} satisfies Record<string, MapSymbol>;

export type SymbolId = keyof typeof SYMBOLS;

export const STROKE = 1.8;

export const symbolParts = (id: SymbolId): Required<MapSymbol> => ({
  rim: '#ffffff',
  sign: '',
  ink: '#ffffff',
  ...SYMBOLS[id],
});

/** It holds nothing of the user's. */
export function symbolSvg(id: SymbolId): string {
  const { outline, fill, rim, sign, ink } = symbolParts(id);
  return (
    `<svg viewBox="0 0 24 24" aria-hidden="true" stroke-width="${STROKE}" stroke-linejoin="round" stroke-linecap="round">` +
    `<path d="${outline}" fill="${fill}" stroke="${rim}"/><path d="${sign}" fill="none" stroke="${ink}"/></svg>`
  );
}
