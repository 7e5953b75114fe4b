import { Table2 } from 'lucide-react';
import { shareOfKnown } from '@/lib/analysis/shares';
import type { Statistics } from '@/lib/analysis/statistics';
import { NETWORK_VIEWS, VIEWS, type ViewId } from '@/lib/render/view-names';
import { useResults } from '../../_store/jobs/planner';
import { useSearch } from '../../_store/jobs/search';
import { currentPlan, usePlanStore } from '../../_store/plan/store';
import { area, number, percent, say, t } from '../../_store/workspace/i18n';
import { prefer, selectView, usePreferences } from '../../_store/workspace/preferences';
import { useSheet } from '../../_store/workspace/sheets';
import { openTab, openTable, useWorkspace } from '../../_store/workspace/store';
import { Button } from '../../_ui/buttons';
import { SelectField, toOptions } from '../../_ui/fields';
import type { TermId } from '../../_ui/glossary';
import { Key } from '../../_ui/legend-key';
import { Term } from '../../_ui/term';
import type { Drawing } from '../../_workers/planner';
import { Doubts, SymbolKey } from './notes';
import { Widen } from '../widen';

const VIEW_TERMS: Record<ViewId, TermId> = {
  power: 'dbm',
  bands: 'threshold',
  trees: 'treesCrossed',
  margin: 'margin',
  reliability: 'reliability',
  server: 'server',
  heard: 'heard',
  locate: 'locate',
  difference: 'difference',
};

/** A plan of one link has no table. */
function TableSwitch() {
  const shown = useSheet() === 'table';
  const rows = usePlanStore(
    ({ plan }) => plan.transmitters.length + plan.receivers.length + (plan.routes?.length ?? 0),
  );
  function toggle(): void {
    const { transmitters, receivers } = currentPlan();
    if (shown) useWorkspace.setState({ table: undefined });
    else
      openTable(
        useWorkspace.getState().table ?? (receivers.length > transmitters.length ? 'receivers' : 'stations'),
      );
  }
  return (
    (rows > 2 || shown) && (
      <Button
        icon={Table2}
        aria-pressed={shown}
        onClick={toggle}
        className="ml-auto shrink-0 aria-pressed:bg-hover"
      >
        <span className="@max-4xl:sr-only">{t('Table')}</span>
      </Button>
    )
  );
}

const CHOICE = 'flex min-w-0 items-center max-md:flex-1 md:w-37 md:shrink-[0.3] [&>div]:flex-1';

function ViewChoices({ drawing: { twoWay, statistics } }: { drawing: Drawing }) {
  const view = usePreferences((state) => state.view);
  const direction = usePreferences((state) => selectView(state).direction);
  const reliabilityDbm = usePreferences((state) => state.reliabilityDbm);
  const varied = usePlanStore(({ scenario }) => scenario !== undefined);
  const several = usePlanStore(({ plan }) => plan.transmitters.length > 1);
  const tagged = usePlanStore(({ plan }) => plan.receiver.only === 'sends');
  const offered = (id: ViewId) =>
    id === view ||
    (id === 'difference' ? varied : id === 'locate' ? tagged : several || !NETWORK_VIEWS.includes(id));
  const levels = [
    ...new Set(
      [...statistics.thresholds.map(({ thresholdDbm }) => thresholdDbm), reliabilityDbm ?? []].flat(),
    ),
  ];
  return (
    <>
      <div className={CHOICE}>
        <SelectField
          hideLabel
          label={t('View')}
          value={view}
          options={toOptions(VIEWS).filter(([id]) => offered(id))}
          onChange={(view) => prefer({ view })}
        />
        <Term id={VIEW_TERMS[view]} />
      </div>
      {twoWay && (
        <div className={CHOICE}>
          <SelectField
            hideLabel
            label={t('Direction')}
            value={direction}
            options={[
              ['both', t('Both ways')],
              ['out', t('Out, from the stations')],
              ['back', t('Back, to the stations')],
            ]}
            onChange={(direction) => prefer({ direction })}
          />
          <Term id="direction" />
        </div>
      )}
      {view === 'reliability' && levels.length > 1 && (
        <div className={CHOICE}>
          <SelectField
            hideLabel
            label={t('Threshold')}
            value={String(reliabilityDbm ?? Math.min(...levels))}
            options={levels.map((level) => [String(level), `≥ ${number(level)} dBm`])}
            onChange={(level) => prefer({ reliabilityDbm: Number(level) })}
          />
        </div>
      )}
    </>
  );
}

/** What each threshold covers: of the area of interest, if there is one. Those that do not fit are under Results. */
function Shares({ statistics }: { statistics: Statistics }) {
  const measured = statistics.interest ?? statistics;
  return (
    <button
      type="button"
      title={t('Edit the thresholds')}
      onClick={() => openTab('results')}
      className="flex h-9 min-w-0 flex-1 flex-wrap items-center gap-x-3.5 overflow-hidden rounded px-1 text-left leading-tight whitespace-nowrap empty:hidden hover:bg-hover @max-2xl:hidden"
    >
      {measured.thresholds.map((met, i) => (
        <span key={i} className="grid h-9 content-center">
          <span className="text-muted">≥ {number(met.thresholdDbm)} dBm</span>
          <span>
            <span className="font-semibold">{percent(shareOfKnown(met, measured))}</span> {area(met.areaM2)}
          </span>
        </span>
      ))}
    </button>
  );
}

/** Notes that go with the figures. */
function Remarks({
  drawing: {
    weakerWay,
    statistics: { interest },
  },
}: {
  drawing: Drawing;
}) {
  const view = usePreferences((state) => state.view);
  const remarks = [
    weakerWay && say(weakerWay),
    interest &&
      (view === 'heard'
        ? t('Three or more reach {share} of the area, if only faintly.', {
            share: percent(interest.heardByThree),
          })
        : t('Figures are for the area of interest.')),
  ].filter(Boolean);
  return (
    remarks.length > 0 && (
      <p className="card rounded-md px-1.5 py-1 text-muted shadow-sm max-md:hidden">{remarks.join(' ')}</p>
    )
  );
}

/** A strip under the map, of one height so that the map keeps its size. Its notes lie over the map's corner. */
export function Legend() {
  const drawing = useResults(({ drawing }) => (drawing?.picture.width ? drawing : undefined));
  const proposal = useSearch((state) => state.proposal);
  const covered = Boolean(useSheet());
  const legend = proposal
    ? proposal.search.quality.spareDb.some(Number.isFinite) && proposal.legend
    : drawing?.legend;
  const own = proposal ? undefined : drawing;
  return (
    <section
      aria-label={t('Legend')}
      className={`@container relative shrink-0 border-t border-line bg-surface text-xs tabular-nums ${covered ? 'max-md:hidden' : ''}`}
    >
      <div className="pointer-events-none absolute right-3 bottom-[calc(100%+0.5rem+var(--credit-height,0px))] left-32 flex flex-wrap items-end justify-end gap-1.5 max-md:bottom-[calc(100%+3.4rem+var(--credit-height,0px))] max-md:left-3 [&>button]:pointer-events-auto">
        {own && <Widen />}
        {own && <Remarks drawing={own} />}
        <SymbolKey />
        {own && <Doubts drawing={own} />}
      </div>
      <div className="flex h-23 items-center gap-x-2 px-3 max-md:flex-wrap max-md:content-center md:h-11.5">
        {own && <ViewChoices drawing={own} />}
        {legend && <Key legend={legend} />}
        {own && <Shares statistics={own.statistics} />}
        <TableSwitch />
      </div>
    </section>
  );
}
