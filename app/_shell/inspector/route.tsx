import type { KeyboardEvent, PointerEvent } from 'react';
import { terrainDoubts } from '@/lib/analysis/terrain-origins';
import { routeStripSvg } from '@/lib/charts/route';
import { statusOf } from '@/lib/links/status';
import { leftOutNotes, signedText, STATUS_WORDS } from '@/lib/links/wording';
import type { RouteCover } from '@/lib/network/routes';
import { totalM } from '@/lib/network/stretches';
import { routeNotes, stretchNote } from '@/lib/network/wording';
import { useSearch } from '../../_store/jobs/search';
import { currentCovers, useStudies } from '../../_store/jobs/studies';
import { usePlan } from '../../_store/plan/store';
import { language, length, say, sayAll, t } from '../../_store/workspace/i18n';
import { select, useWorkspace } from '../../_store/workspace/store';
import { Chart } from '../../_ui/chart';
import { Sheet, SheetBody } from '../../_ui/sheet';

/** Each key moves the pointer by this share of the route. */
const KEY_SHARES: Record<string, number> = {
  ArrowLeft: -0.01,
  ArrowRight: 0.01,
  PageDown: -0.1,
  PageUp: 0.1,
  Home: -1,
  End: 1,
};

type Spot = RouteCover['profile'][number];

function spotText({ alongM, marginDb, station }: Spot, fadeMarginDb: number): string {
  const status = say(STATUS_WORDS[statusOf(marginDb, fadeMarginDb)]);
  const place = length(alongM);
  return Number.isFinite(marginDb)
    ? t('At {place}: {status}, {margin} dB with {station}', {
        place,
        status,
        margin: signedText(marginDb, language()),
        station: station!,
      })
    : t('At {place}: {status}', { place, status });
}

/** A route's cover: a sentence, a strip chart that follows the pointer, and its gaps. */
export default function RouteInspector({ index }: { index: number }) {
  const plan = usePlan();
  const studied = useStudies((state) => state.routes);
  const alongM = useWorkspace((state) => state.alongM);
  const proposed = useSearch(({ proposal }) => proposal?.chosen.routes);
  // While a corner is dragged the last chart stays, so that the map keeps its size.
  const present = studied?.of.length === plan.routes?.length ? studied?.covers : currentCovers(plan, studied);
  const cover = (proposed?.length ? proposed : present)?.find((each) => each.index === index);
  if (!cover) return null;
  const { name, lengthM, gaps, profile, leftOut } = cover;
  const { fadeMarginDb } = plan;
  const point = (atM: number) => useWorkspace.setState({ alongM: Math.max(0, Math.min(lengthM, atM)) });
  const cursor =
    alongM === undefined
      ? undefined
      : profile.reduce((best, spot) =>
          Math.abs(spot.alongM - alongM) < Math.abs(best.alongM - alongM) ? spot : best,
        );
  function follow({ currentTarget, clientX }: PointerEvent): void {
    const plot = currentTarget.querySelector('[data-plot]')?.getBoundingClientRect();
    if (plot) point((lengthM * (clientX - plot.left)) / plot.width);
  }
  function step(event: KeyboardEvent): void {
    if (!(event.key in KEY_SHARES)) return;
    event.preventDefault();
    point((alongM ?? 0) + KEY_SHARES[event.key] * lengthM);
  }
  const reading = cursor ? spotText(cursor, fadeMarginDb) : t('Point along the chart or the route.');
  const head = (
    <>
      <h2 className="mr-2 max-w-[40%] shrink-0 truncate font-semibold">{name}</h2>
      <span className="line-clamp-2 min-w-0 flex-1 text-xs text-muted">{reading}</span>
    </>
  );
  return (
    <Sheet
      label={t('Route inspector')}
      head={head}
      closeLabel={t('Close the inspector')}
      onClose={() => select(undefined)}
    >
      <SheetBody className={`gap-y-1 ${gaps.length ? '@3xl:grid-cols-[1fr_12.5rem]' : ''}`}>
        <p data-testid="route-verdict" className="col-span-full wrap-anywhere">
          {sayAll(routeNotes(cover, language()))}{' '}
          <span className="text-caution">{sayAll([...leftOutNotes(leftOut), ...terrainDoubts(plan)])}</span>
        </p>
        <div
          role="slider"
          tabIndex={0}
          aria-label={t('Place along the route')}
          aria-valuemin={0}
          aria-valuemax={Math.round(lengthM)}
          aria-valuenow={Math.round(alongM ?? 0)}
          aria-valuetext={reading}
          onPointerMove={follow}
          onPointerDown={follow}
          onKeyDown={step}
          className="min-w-0 cursor-crosshair touch-pan-y rounded"
        >
          <Chart
            height={190}
            draw={(size) => routeStripSvg(cover, { fadeMarginDb, cursor }, size, language())}
          />
        </div>
        {gaps.length > 0 && (
          <ul aria-label={t('Gaps')} className="-mx-2 overflow-y-auto text-xs @3xl:max-h-[190px]">
            {gaps.map((gap) => (
              <li key={gap.fromM}>
                <button
                  type="button"
                  onClick={() => point((gap.fromM + gap.toM) / 2)}
                  className={`flex min-h-6 w-full items-center justify-between gap-2 rounded px-2 hover:bg-hover ${alongM !== undefined && alongM >= gap.fromM && alongM <= gap.toM ? 'bg-hover' : ''}`}
                >
                  {say(stretchNote(gap, lengthM, language()))}
                  <span className="text-muted">{length(Math.round(totalM([gap])))}</span>
                </button>
              </li>
            ))}
          </ul>
        )}
      </SheetBody>
    </Sheet>
  );
}
