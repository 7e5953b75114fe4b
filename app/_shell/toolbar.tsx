import { Search, Trash2, Waypoints } from 'lucide-react';
import { lazy, Suspense } from 'react';
import { bearingDeg, type Position } from '@/lib/geo/frame';
import { lineLengthM } from '@/lib/geo/line';
import { areaM2 } from '@/lib/geo/polygon';
import { closeRing } from '@/lib/plan/edits/shapes';
import { TOOLS } from '../_map/tools';
import { RadioSelect } from '../_panels/radio/radio-select';
import { openNetworkExample } from '../_store/persistence/opening';
import { isUntouched } from '../_store/persistence/saving';
import { removeSelected } from '../_store/plan/selection-edits';
import { usePlanStore } from '../_store/plan/store';
import { area, length, say, t } from '../_store/workspace/i18n';
import { attempt } from '../_store/workspace/notices';
import { useSheet } from '../_store/workspace/sheets';
import { chooseTool, openSearch, useWorkspace, type ToolId } from '../_store/workspace/store';
import { Button, IconButton } from '../_ui/buttons';

const ScenarioSwitch = lazy(() => import('../_panels/scenarios/scenario-switch'));

/** The other tools start from a panel. */
const IN_TOOLBAR: ToolId[] = ['select', 'transmitter', 'receiver', 'tree', 'erase'];

/** A trunk's shadow is lost in wider cells. */
const SHADOW_M = 2;

const HINT_BUTTON = 'pointer-events-auto ml-2 min-h-6 rounded px-1 font-semibold underline';

/** Of the last leg, from true north. */
function bearingText(corners: Position[]): string {
  const [from, to] = corners.slice(-2);
  return `${Math.round(bearingDeg(from, to)) % 360}°`;
}

/** A touch screen has no Delete key. */
export const DeleteSelection = () =>
  useWorkspace(({ selection, tool, tilted }) => Boolean(selection) && tool === 'select' && !tilted) && (
    <IconButton
      icon={Trash2}
      label={t('Delete the selection')}
      onClick={() => attempt(removeSelected)}
      className="card pointer-events-auto pointer-fine:hidden"
    />
  );

export function Toolbar() {
  const tall = useWorkspace((state) => state.tall);
  const active = useWorkspace((state) => state.tool);
  const sheetOpen = useWorkspace((state) => state.sheetOpen);
  const { hint, finish, drawsLine } = TOOLS[active];
  const edited = usePlanStore(({ past, future }) => past.length + future.length > 0);
  const studying = Boolean(useSheet());
  const tilted = useWorkspace((state) => state.tilted);
  const grove = usePlanStore(({ stored: plan }) => isUntouched(plan) && plan.trees.chunks.length > 0);
  const single = usePlanStore(({ plan }) => plan.transmitters.length === 1);
  const sketch = useWorkspace((state) => state.sketch);
  const landscape = usePlanStore(({ plan }) => Boolean(plan.world) || plan.grid.cellM > SHADOW_M);
  // Until the plan is the user's own, the search is the way on.
  const placed = usePlanStore(({ stored: plan }) => plan.transmitters.length > 0 && !isUntouched(plan));
  const varied = usePlanStore(({ stored }) => Boolean(stored.scenarios));
  if (tilted) return null;
  return (
    <div
      className={`grid grid-cols-1 justify-items-center gap-2 md:justify-items-start ${tall && studying ? 'max-md:hidden' : ''}`}
    >
      <div className="flex gap-1 sm:gap-2">
        <button
          type="button"
          title={`${t('Search a place')} (/)`}
          aria-label={t('Search a place')}
          aria-keyshortcuts="/"
          onClick={openSearch}
          className={`card pointer-events-auto flex min-w-12 items-center justify-center gap-x-2 font-medium max-lg:flex-col xl:px-3.5 ${placed ? 'hover:bg-hover' : 'border-accent bg-accent text-on-accent hover:brightness-110'}`}
        >
          <Search size={17} aria-hidden />
          <span className="text-[11px] lg:hidden">{t('Search')}</span>
          <span className="max-xl:hidden">{t('Search a place')}</span>
        </button>
        <div role="toolbar" aria-label={t('Tools')} className="card pointer-events-auto flex p-1 sm:gap-0.5">
          {IN_TOOLBAR.map((id) => {
            const { name, icon: Icon, key } = TOOLS[id];
            return (
              <button
                key={id}
                type="button"
                aria-pressed={id === active}
                aria-keyshortcuts={key}
                title={`${say(name)} (${key?.toUpperCase()})`}
                onClick={() => chooseTool(id)}
                className="flex h-8 items-center gap-1.5 rounded-md px-2.5 font-medium hover:bg-hover aria-pressed:bg-accent aria-pressed:text-on-accent pointer-coarse:h-11 max-lg:h-11 max-lg:min-w-12 max-lg:flex-col max-lg:justify-center max-lg:gap-0 max-lg:px-1.5 max-lg:text-[11px] max-sm:min-w-11 max-sm:px-1"
              >
                <Icon size={16} aria-hidden />
                {say(name)}
              </button>
            );
          })}
        </div>
      </div>
      <Suspense>{varied && <ScenarioSwitch crowded={sheetOpen || studying} />}</Suspense>
      {active === 'firstRadio' && (
        <div className="card pointer-events-auto grid w-full max-w-96 grid-cols-[1fr_auto] items-center gap-x-1 gap-y-1.5 p-2.5">
          <p className="col-span-full font-medium">{say(hint)}</p>
          <div className="min-w-0">
            <RadioSelect bare />
          </div>
          <Button look="quiet" onClick={() => chooseTool('select')}>
            {t('Skip')}
          </Button>
        </div>
      )}
      {active !== 'firstRadio' && (active !== 'select' || (single && !edited && !studying)) && (
        <p
          className={`rounded-xl bg-ink/85 px-3 py-1 text-center text-xs text-surface ${sheetOpen ? 'max-md:hidden' : ''}`}
        >
          {active === 'select' && landscape ? t('Drag the transmitter to where it will stand.') : say(hint)}
          {drawsLine && sketch.length > 1 && ` ${length(lineLengthM(sketch))}`}
          {active === 'ruler' && sketch.length > 1 && ` · ${bearingText(sketch)}`}
          {finish && !drawsLine && sketch.length > 2 && ` ${area(areaM2([closeRing(sketch)]))}`}
          {finish && (
            <button type="button" className={HINT_BUTTON} onClick={() => attempt(finish)}>
              {t('Finish')}
            </button>
          )}
          {(active === 'receiver' || !(IN_TOOLBAR.includes(active) || active === 'ruler')) && (
            <button type="button" className={HINT_BUTTON} onClick={() => chooseTool('select')}>
              {active === 'candidate' ? t('Finish') : t('Cancel')}
            </button>
          )}
        </p>
      )}
      {grove && active === 'select' && !studying && (
        <Button
          icon={Waypoints}
          className="card pointer-events-auto text-accent"
          onClick={() => attempt(openNetworkExample)}
        >
          {t('See a whole network')}
        </Button>
      )}
    </div>
  );
}
