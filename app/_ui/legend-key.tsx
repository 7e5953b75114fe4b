import { rampColour } from '@/lib/render/palette';
import { FADED } from '@/lib/render/picture';
import type { Legend } from '@/lib/render/views';
import { number, say, t } from '../_store/workspace/i18n';
import { Swatch } from './swatch';

const STOPS = 12;
/** More would not fit, and would be too alike to tell apart. */
const MAX_CLASSES = 24;

/** The ramp from where the map stops being clear, with a tick at each of its lines. */
function Ramp({ ramp, range: [start, high], contours }: Extract<Legend, { ramp: unknown }>) {
  const low = Math.min(Math.max(start, contours?.floor ?? start), high - 1);
  const colours = Array.from({ length: STOPS + 1 }, (_, i) => {
    const value = low + ((high - low) * i) / STOPS;
    const strength = contours?.fadeOver ? Math.min(1, (value - contours.floor) / contours.fadeOver) : 1;
    return `rgb(${rampColour((value - start) / (high - start), ramp).join(' ')} / ${FADED + (1 - FADED) * strength})`;
  });
  return (
    <div className="flex items-center gap-1.5">
      <span title={contours && t('Under {value}, the map is clear.', { value: number(contours.floor) })}>
        {number(low, 0)}
      </span>
      <div
        className="relative h-2.5 flex-1 rounded-sm"
        style={{ background: `linear-gradient(to right, ${colours.join()})` }}
      >
        {contours?.lines.map(
          (value, i) =>
            value >= low &&
            value <= high && (
              <span
                key={i}
                className="absolute -inset-y-0.5 w-px bg-ink"
                style={{ left: `${(100 * (value - low)) / (high - low)}%` }}
              />
            ),
        )}
      </div>
      {number(high, 0)}
    </div>
  );
}

/** What the colours mean. A `wide` one fills a panel, and has room for its whole title. */
export function Key({ legend, wide }: { legend: Legend; wide?: boolean }) {
  const title = say(legend.title);
  return (
    <div
      className={`grid min-w-36 grid-cols-1 leading-[1.15rem] max-md:order-last max-md:mt-1 max-md:w-full ${wide ? 'col-span-full text-xs' : 'classes' in legend ? 'md:max-w-96' : 'md:w-52'}`}
    >
      <p title={title} className={wide ? 'text-muted' : 'truncate text-muted'}>
        {title}
      </p>
      {'classes' in legend ? (
        <ul
          tabIndex={0}
          className="flex gap-x-1.5 max-sm:text-[11px] sm:gap-x-3 overflow-x-auto whitespace-nowrap [scrollbar-width:none]"
        >
          {legend.classes.slice(0, MAX_CLASSES).map(({ colour, label }, i) => (
            <li key={i} className="flex items-center gap-1">
              <Swatch colour={colour} />
              {say(label)}
            </li>
          ))}
        </ul>
      ) : (
        <Ramp {...legend} />
      )}
    </div>
  );
}
