import { excerpt } from '@/lib/text/message';
import { selectRows } from '../../_store/plan/selection-edits';
import { size } from '../../_store/workspace/i18n';
import { symbolSvg } from '../../_ui/symbols';
import type { Pin } from './figures';
import type { Place } from './stage';

/** Of more, the first so many are marked: those chosen, then stations, then receivers that fall short. */
const MAX_PINS = 160;
const [LETTER_PX, LINE_PX] = [6.6, 20];

type Span = [left: number, top: number, right: number];

const rankOf = ({ chosen, of, symbol }: Pin) =>
  chosen ? 0 : of === 'stations' ? 1 : symbol === 'passing' ? 3 : 2;

/** Symbols over the antennas of the tilted map, with names that give way. A click selects. */
export class Pins {
  private shown: { pin: Pin; element: HTMLElement; widthPx: number }[] = [];

  constructor(private readonly container: HTMLElement) {}

  set(pins: Pin[], named: boolean): void {
    this.shown = pins
      .toSorted((a, b) => rankOf(a) - rankOf(b))
      .slice(0, MAX_PINS)
      .map((pin) => {
        const element = Object.assign(document.createElement('div'), {
          className: 'pin',
          innerHTML: symbolSvg(pin.symbol),
        });
        const text = named && rankOf(pin) < 2 ? `${excerpt(pin.name)} · ${size(pin.heightM)}` : '';
        Object.assign(element.dataset, { of: pin.of, chosen: pin.chosen, text });
        element.addEventListener('click', () => selectRows(pin.of, [pin.id]));
        return { pin, element, widthPx: LETTER_PX * text.length };
      });
    this.container.replaceChildren(...this.shown.map(({ element }) => element).reverse());
  }

  place(project: (place: Place) => [number, number] | undefined): void {
    const taken: Span[] = [];
    for (const { pin, element, widthPx } of this.shown) {
      const at = project(pin.top);
      element.hidden = !at;
      if (!at) continue;
      const span: Span = [at[0] - widthPx / 2, at[1], at[0] + widthPx / 2];
      const free = taken.every(
        ([left, top, right]) => right < span[0] || left > span[2] || Math.abs(top - span[1]) > 2 * LINE_PX,
      );
      if (widthPx && free) taken.push(span);
      element.dataset.named = String(free && widthPx > 0);
      element.style.transform = `translate(${at[0]}px, ${at[1]}px)`;
    }
  }
}
