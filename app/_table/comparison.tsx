import { useVirtualizer } from '@tanstack/react-virtual';
import { Download } from 'lucide-react';
import { useMemo, useRef } from 'react';
import { LINK_COLOURS } from '@/lib/links/link-colours';
import type { ComparedItem } from '@/lib/network/comparison';
import { changeText, inAllText, isWorthListing, itemText, itemTitle } from '@/lib/network/comparison-wording';
import { scenarioTitle } from '@/lib/plan/scenarios/wording';
import { exportComparison } from '../_store/jobs/exporting';
import { useComparison } from '../_store/jobs/studies';
import { openLink } from '../_store/plan/receiver-edits';
import { showScenario, usePlanStore } from '../_store/plan/store';
import { language, say, t } from '../_store/workspace/i18n';
import { attempt } from '../_store/workspace/notices';
import { IconButton } from '../_ui/buttons';

const ROW_PX = 28;
const CELL = 'max-w-56 truncate px-3 whitespace-nowrap';
const NAME = `${CELL} sticky left-0 bg-surface pl-4 text-left font-medium max-md:max-w-32`;

export const ComparisonTools = ({ all, onAll }: { all: boolean; onAll(all: boolean): void }) => (
  <>
    <label className="flex shrink-0 items-center gap-1.5 px-1 text-xs">
      <input
        type="checkbox"
        className="size-4 accent-accent"
        checked={all}
        onChange={({ target }) => onAll(target.checked)}
      />
      {t('Show all')}
    </label>
    <IconButton
      icon={Download}
      label={t('Save the comparison as CSV')}
      onClick={() => attempt(exportComparison)}
    />
  </>
);

function Result({ item, index }: { item: ComparedItem; index: number }) {
  const result = item.results[index];
  const { works, lost, marginDb = NaN } = result;
  const partly = works > 0 || marginDb >= 0;
  const status = works > 0.9999 * item.size ? 'passing' : partly ? 'marginal' : 'failing';
  return (
    <span className="flex items-center gap-1.5">
      <span
        aria-hidden
        className="size-2 shrink-0 rounded-full"
        style={{ background: LINK_COLOURS[status] }}
      />
      {itemText(item, index, language())}
      <span className={`text-xs font-medium ${lost ? 'text-fault' : 'text-accent'}`}>
        {changeText(item, result, language())}
      </span>
    </span>
  );
}

/** Each route, area and receiver in each scenario. A receiver's cell opens its link there. */
export function ComparisonTable({ all }: { all: boolean }) {
  const comparison = useComparison();
  const [varied, shown] = [
    usePlanStore(({ stored }) => Boolean(stored.scenarios)),
    usePlanStore((state) => state.scenario),
  ];
  const items = useMemo(() => {
    const { items = [] } = comparison ?? {};
    const receivers = items.filter((item) => item.kind === 'receiver' && (all || isWorthListing(item)));
    return [...items.filter(({ kind }) => kind !== 'receiver'), ...receivers];
  }, [comparison, all]);
  const frame = useRef<HTMLDivElement>(null);
  const virtual = useVirtualizer({
    count: items.length,
    getScrollElement: () => frame.current,
    estimateSize: () => ROW_PX,
    overscan: 4,
    useFlushSync: false,
  });
  const rows = virtual.getVirtualItems();
  const scenarios = comparison?.scenarios ?? [];
  function open(item: ComparedItem, scenario?: string): void {
    showScenario(scenario);
    openLink({ kind: 'receiver', id: item.name });
  }
  return (
    <div
      ref={frame}
      tabIndex={0}
      className="min-h-0 flex-1 overflow-auto border-t border-line -outline-offset-2"
    >
      {items.length ? (
        <table
          aria-label={t('Scenarios')}
          aria-rowcount={items.length + 1}
          className="min-w-full tabular-nums"
        >
          <thead className="sticky top-0 z-1 bg-surface text-left text-xs text-muted">
            <tr style={{ height: ROW_PX }}>
              <th scope="col" className={NAME}>
                {t('Name')}
              </th>
              {scenarios.map(({ name }, i) => (
                <th key={i} scope="col" className={`${CELL} font-medium ${name === shown ? 'text-ink' : ''}`}>
                  {say(scenarioTitle(name))}
                </th>
              ))}
              <th scope="col" className={`${CELL} font-medium`}>
                {t('Works in all')}
              </th>
            </tr>
          </thead>
          <tbody>
            <tr aria-hidden style={{ height: rows.at(0)?.start ?? 0 }} />
            {rows.map(({ index }) => {
              const item = items[index];
              return (
                <tr
                  key={index}
                  aria-rowindex={index + 2}
                  style={{ height: ROW_PX }}
                  className="border-t border-line"
                >
                  <th scope="row" className={NAME}>
                    {say(itemTitle(item))}
                  </th>
                  {scenarios.map(({ name }, i) => (
                    <td key={i} className={`${CELL} ${name === shown ? 'bg-hover' : ''}`}>
                      {item.kind === 'receiver' && !item.results[i].absent ? (
                        <button
                          type="button"
                          className="h-6 rounded -outline-offset-2 hover:underline"
                          onClick={() => open(item, name)}
                        >
                          <Result item={item} index={i} />
                        </button>
                      ) : (
                        <Result item={item} index={i} />
                      )}
                    </td>
                  ))}
                  <td className={CELL}>{inAllText(item, language())}</td>
                </tr>
              );
            })}
            <tr aria-hidden style={{ height: virtual.getTotalSize() - (rows.at(-1)?.end ?? 0) }} />
          </tbody>
        </table>
      ) : (
        <p className="px-4 py-2 text-muted">
          {!varied
            ? t('The plan has no scenarios.')
            : comparison
              ? t('Nothing is gained or lost.')
              : t('Comparing…')}
        </p>
      )}
    </div>
  );
}
