import { TriangleAlert } from 'lucide-react';
import { shareOfKnown } from '@/lib/analysis/statistics';
import { NETWORK_VIEWS, VIEWS, type ViewId } from '@/lib/render/view-names';
import { useCheckedCalibration } from '../_store/jobs/calibrating';
import { useResults } from '../_store/jobs/planner';
import { useSearch } from '../_store/jobs/search';
import { useWorld } from '../_store/jobs/world';
import { usePlanStore } from '../_store/plan/store';
import { area, number, percent, say, t } from '../_store/workspace/i18n';
import { prefer, selectView, usePreferences } from '../_store/workspace/preferences';
import { routeIndexOf, useWorkspace } from '../_store/workspace/store';
import { SelectField, toOptions } from '../_ui/fields';
import type { TermId } from '../_ui/glossary';
import { Key } from '../_ui/legend-key';
import { Term } from '../_ui/term';
import { AboutData } from '../_world/about-data';
import { Widen } from './widen';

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

export function Legend() {
  const drawing = useResults((state) => state.drawing);
  const view = usePreferences((state) => state.view);
  const direction = usePreferences((state) => selectView(state).direction);
  const reliabilityDbm = usePreferences((state) => state.reliabilityDbm);
  const pinned = useResults((state) => state.pinned);
  const several = usePlanStore(({ plan }) => plan.transmitters.length > 1);
  const tagged = usePlanStore(({ plan }) => plan.receiver.only === 'sends');
  const proposing = useSearch(({ proposal }) => Boolean(proposal));
  const ofLink = useResults(({ answers }) => Boolean(answers.explanation));
  const inspecting = useWorkspace(({ selection }) => routeIndexOf(selection) !== undefined) || ofLink;
  const failing = useWorkspace(({ failed }) => failed !== undefined);
  const sheetOpen = useWorkspace((state) => state.sheetOpen);
  const fetched = usePlanStore(({ plan }) =>
    Boolean(plan.world ?? plan.canopyMap?.fetched ?? plan.terrain?.fetched),
  );
  const outdated = useCheckedCalibration()?.outdated;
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
    id === view ||
    (id === 'difference' ? pinned : id === 'locate' ? tagged : several || !NETWORK_VIEWS.includes(id));
  return (
    <section
      aria-label={t('Legend')}
      className={`card absolute right-3 bottom-[max(1.75rem,calc(var(--credit-height,0px)+0.5rem))] grid w-56 gap-1.5 p-2.5 text-xs tabular-nums max-md:w-44 ${sheetOpen || inspecting || failing ? 'max-md:hidden' : ''} ${inspecting ? 'md:right-15' : ''}`}
    >
      <div className="-mr-1 grid grid-cols-[1fr_auto] items-center gap-1">
        <SelectField
          hideLabel
          label={t('View')}
          value={view}
          options={toOptions(VIEWS).filter(([id]) => offered(id))}
          onChange={(view) => prefer({ view })}
        />
        <Term id={VIEW_TERMS[view]} />
      </div>
      {drawing.twoWay && (
        <div className="-mr-1 grid grid-cols-[1fr_auto] items-start gap-1">
          <SelectField
            hideLabel
            label={t('Direction')}
            hint={drawing.weakerWay && say(drawing.weakerWay)}
            value={direction}
            options={[
              ['both', t('Both ways')],
              ['out', t('Out, from the stations')],
              ['back', t('Back, to the stations')],
            ]}
            onChange={(direction) => prefer({ direction })}
          />
          <span className="flex h-8 items-center">
            <Term id="direction" />
          </span>
        </div>
      )}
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
        className="-mx-1 grid grid-cols-[auto_1fr_2.6rem] gap-x-1 gap-y-0.5 rounded p-1 text-right empty:hidden hover:bg-hover max-md:hidden"
      >
        {thresholds.map((met, i) => (
          <span key={i} className="contents">
            <span className="text-left">≥ {number(met.thresholdDbm)} dBm</span>
            <span className="text-muted">{area(met.areaM2)}</span>
            <span className="font-medium">{percent(shareOfKnown(met, interest ?? statistics))}</span>
          </span>
        ))}
      </button>
      <Widen />
      {outdated && <Doubt text={t('Calibration out of date')} />}
      {extrapolated.any > 0 && (
        <div className="flex items-center">
          <Doubt text={t('{share} extrapolated', { share: percent(extrapolated.any) })} />
          <Term id="extrapolated" />
        </div>
      )}
      {noElevation > 0 && (
        <Doubt text={t('{share} without elevation, and not counted', { share: percent(noElevation) })} />
      )}
      {lacking && <Doubt text={t('Forest or hills not fetched')} show={{ dialog: { kind: 'data' } }} />}
      {Boolean(drawing.makeup?.missing) && status !== 'fetching' && (
        <Doubt
          text={t('{share} without canopy data, hatched', { share: percent(drawing.makeup!.missing) })}
          show={{ tab: 'forest', sheetOpen: true }}
        />
      )}
      {drawing.openLand && !lacking && status !== 'fetching' && (
        <Doubt text={say(drawing.openLand)} show={{ tab: 'forest', sheetOpen: true }} />
      )}
      {fetched && !lacking && <AboutData />}
    </section>
  );
}
