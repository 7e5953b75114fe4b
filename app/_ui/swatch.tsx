import { hexColour, type Rgb } from '@/lib/render/palette';

export const Swatch = ({ colour }: { colour: Rgb }) => (
  <span
    aria-hidden
    className="inline-block size-3 shrink-0 rounded-sm ring-1 ring-black/15"
    style={{ background: hexColour(colour) }}
  />
);
