import { TriangleAlert } from 'lucide-react';
import { useMemo } from 'react';
import { NETWORK_VIEWS, VIEWS, type ViewId } from '@/lib/render/views';
import { widerGrid } from '@/lib/siting/reach';
import { useResults } from '../_store/jobs/planner';
import { useSearch } from '../_store/jobs/search';
import { useWorld } from '../_store/jobs/world';
import { edit, usePlan, usePlanStore } from '../_store/plan/store';
import { area, length, number, percent, say, t } from '../_store/workspace/i18n';
import { attempt } from '../_store/workspace/notices';
import { prefer, usePreferences } from '../_store/workspace/preferences';
import { useWorkspace } from '../_store/workspace/store';
import { Button } from '../_ui/buttons';
import { SelectField, toOptions } from '../_ui/fields';
import { Key } from '../_ui/legend-key';
import { AboutData } from '../_world/about-data';

type View = Partial<ReturnType<typeof useWorkspace.getState>>;

const Doubt = ({ text, show = { tab: 'model', sheetOpen: true } }: { text: string; show?: View }) => (
  <button
    type="button"
    onClick={() => useWorkspace.setState(show)}
    className="-mx-1 flex items-center gap-1.5 rounded p-1 text-left text-caution hover:bg-hover"
  >
    <TriangleAlert size={13} aria-hidden className="shrink-0" />
    {text}
  </button>
);

/** Offered while a receiver or the area of interest lies beyond the heatmap. */
function Widen() {
  const plan = usePlan();
  const grid = useMemo(() => widerGrid(plan), [plan]);
  return (
    grid && (
      <Button onClick={() => attempt(() => edit({ grid }))}>
        {t('Widen the map to {radius}', { radius: length(grid.radiusM) })}
      </Button>
    )
  );
}

export function Legend() {
  const drawing = useResults((state) => state.drawing);
  const view = usePreferences((state) => state.view);
  const reliabilityDbm = usePreferences((state) => state.reliabilityDbm);
  const pinned = useResults((state) => state.pinned);
  const several = usePlanStore(({ plan }) => plan.transmitters.length > 1);
  const proposing = useSearch(({ proposal }) => Boolean(proposal));
  const inspecting = useResults(({ network }) => Boolean(network.explanation));
  const sheetOpen = useWorkspace((state) => state.sheetOpen);
  const fetched = usePlanStore(({ plan }) =>
    Boolean(plan.world ?? plan.canopyMap?.fetched ?? plan.terrain?.fetched),
  );
  const status = useWorld((state) => state.status);
  const unfetched = usePlanStore(
    ({ plan: { world, canopyMap, terrain } }) =>
      (world?.canopy && !canopyMap) || (world?.terrain && !terrain),
  );
  const lacking = status === 'paused' || (status === 'idle' && unfetched);
  if (!drawing?.picture.width || proposing) return null;
  const { legend, statistics } = drawing;
  const { extrapolated, noElevation, interest } = statistics;
  const { thresholds } = interest ?? statistics;
  const levels = [
    ...new Set([
      ...thresholds.map(({ thresholdDbm }) => thresholdDbm),
      ...(reliabilityDbm === undefined ? [] : [reliabilityDbm]),
    ]),
  ];
  const offered = (id: ViewId) =>
    id === view || (id === 'difference' ? pinned : several || !NETWORK_VIEWS.includes(id));
  return (
    <section
      aria-label={t('Legend')}
      className={`card absolute right-3 bottom-[max(1.75rem,calc(var(--credit-height,0px)+0.5rem))] grid w-52 gap-1.5 p-2.5 text-xs tabular-nums max-md:w-44 ${sheetOpen || inspecting ? 'max-md:hidden' : ''}`}
    >
      <SelectField
        hideLabel
        label={t('View')}
        value={view}
        options={toOptions(VIEWS).filter(([id]) => offered(id))}
        onChange={(view) => prefer({ view })}
      />
      <p className="text-muted">{say(legend.title)}</p>
      <Key legend={legend} />
      {view === 'reliability' && levels.length > 1 && (
        <SelectField
          hideLabel
          label={t('Threshold')}
          value={String(reliabilityDbm ?? Math.min(...levels))}
          options={levels.map((level) => [String(level), `≥ ${number(level)} dBm`])}
          onChange={(level) => prefer({ reliabilityDbm: Number(level) })}
        />
      )}
      {interest && view === 'heard' && (
        <p>{t('Three or more reach {share} of the area.', { share: percent(interest.heardByThree) })}</p>
      )}
      {interest && <p className="text-muted max-md:hidden">{t('In the area of interest:')}</p>}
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
      <Widen />
      {extrapolated.any > 0 && (
        <Doubt text={t('{share} extrapolated', { share: percent(extrapolated.any) })} />
      )}
      {noElevation > 0 && <Doubt text={t('{share} without elevation', { share: percent(noElevation) })} />}
      {lacking && <Doubt text={t('Forest or hills not fetched')} show={{ dialog: { kind: 'data' } }} />}
      {fetched && !lacking && <AboutData />}
    </section>
  );
}
