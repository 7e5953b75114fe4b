import { hexColour } from '@/lib/render/palette';
import type { Legend } from '@/lib/render/views';
import { number, say } from '../_store/workspace/i18n';
import { Swatch } from './swatch';

export function Key({ legend }: { legend: Legend }) {
  if ('classes' in legend) {
    return (
      <ul className="flex max-h-20 flex-wrap gap-x-3 gap-y-1 overflow-y-auto">
        {legend.classes.map(({ colour, label }, i) => (
          <li key={i} className="flex items-center gap-1">
            <Swatch colour={colour} />
            {say(label)}
          </li>
        ))}
      </ul>
    );
  }
  const [low, high] = legend.range;
  return (
    <div>
      <div
        className="h-2.5 rounded-sm"
        style={{ background: `linear-gradient(to right, ${legend.ramp.map(hexColour).join()})` }}
      />
      <div className="mt-0.5 flex justify-between text-muted">
        {[low, (low + high) / 2, high].map((value) => (
          <span key={value}>{number(value)}</span>
        ))}
      </div>
    </div>
  );
}
