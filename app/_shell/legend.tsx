import { TriangleAlert } from 'lucide-react';
import { hexColour } from '@/lib/coverage/palette';
import { VIEWS, type Legend as LegendData } from '@/lib/coverage/views';
import { useResults } from '../_store/planner';
import { prefer, usePreferences } from '../_store/preferences';
import { area, number, percent, say, t } from '../_store/words';
import { useWorkspace } from '../_store/workspace';
import { optionsOf, SelectField } from '../_ui/fields';
import { Swatch } from '../_ui/swatch';

function Key({ legend }: { legend: LegendData }) {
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

const Doubt = ({ text }: { text: string }) => (
  <button
    type="button"
    onClick={() => useWorkspace.setState({ tab: 'model', sheetOpen: true })}
    className="-mx-1 flex items-center gap-1.5 rounded p-1 text-left text-caution hover:bg-hover"
  >
    <TriangleAlert size={13} aria-hidden className="shrink-0" />
    {text}
  </button>
);

export function Legend() {
  const drawing = useResults((state) => state.drawing);
  const view = usePreferences((state) => state.view);
  const sheetOpen = useWorkspace((state) => state.sheetOpen);
  if (!drawing?.picture.width) return null;
  const {
    legend,
    statistics: { thresholds, extrapolated, noElevation },
  } = drawing;
  return (
    <section
      aria-label={t('Legend')}
      className={`card absolute right-3 bottom-7 grid w-52 gap-1.5 p-2.5 text-xs tabular-nums max-md:w-44 ${sheetOpen ? 'max-md:hidden' : ''}`}
    >
      <SelectField
        hideLabel
        label={t('View')}
        value={view}
        options={optionsOf(VIEWS)}
        onChange={(view) => prefer({ view })}
      />
      <p className="text-muted">{say(legend.title)}</p>
      <Key legend={legend} />
      <button
        type="button"
        title={t('Edit the thresholds')}
        onClick={() => useWorkspace.setState({ tab: 'coverage', sheetOpen: true })}
        className="-mx-1 grid grid-cols-[1fr_auto_2.6rem] gap-x-1 gap-y-0.5 rounded p-1 text-right empty:hidden hover:bg-hover max-md:hidden"
      >
        {thresholds.map(({ thresholdDbm, areaM2, fraction }, i) => (
          <span key={i} className="contents">
            <span className="text-left">≥ {number(thresholdDbm)} dBm</span>
            <span className="text-muted">{area(areaM2)}</span>
            <span className="font-medium">{percent(fraction)}</span>
          </span>
        ))}
      </button>
      {extrapolated.any > 0 && (
        <Doubt text={t('{share} extrapolated', { share: percent(extrapolated.any) })} />
      )}
      {noElevation > 0 && <Doubt text={t('{share} without elevation', { share: percent(noElevation) })} />}
    </section>
  );
}
