import { ChartNoAxesColumn, FlaskConical, Radio, Target, Trees, type LucideIcon } from 'lucide-react';
import { lazy, Suspense, useDeferredValue, useEffect, useState, type ComponentType } from 'react';
import { msg, type Message } from '@/lib/text/message';
import { RadioPanel } from '../_panels/radio/radio-panel';
import { useSearch } from '../_store/jobs/search';
import { say, t } from '../_store/workspace/i18n';
import { reportFault } from '../_store/workspace/notices';
import { useNarrow } from '../_store/workspace/screen';
import { useWorkspace, type TabId } from '../_store/workspace/store';
import { Notices } from './notices';

const Proposal = lazy(() => import('./proposal'));

/** The steps of a plan, and apart from them the tools for research. */
const TABS = {
  radios: { name: msg('Radios'), icon: Radio },
  land: { name: msg('Land'), icon: Trees },
  cover: { name: msg('To cover'), icon: Target },
  results: { name: msg('Results'), icon: ChartNoAxesColumn },
  research: { name: msg('Research'), icon: FlaskConical },
} satisfies Partial<Record<TabId, { name: Message; icon: LucideIcon }>>;

/** Loads the other panels when one is first asked for. If that fails, the next change of tab tries again. */
function usePanels(tab: TabId) {
  const [panels, setPanels] = useState<Partial<Record<TabId, ComponentType>>>({ radios: RadioPanel });
  useEffect(() => {
    if (!panels[tab])
      import('../_panels/later-panels').then(
        ({ cover, land, layers, research, results }) =>
          setPanels({ ...panels, cover, land, layers, research, results }),
        reportFault,
      );
  }, [panels, tab]);
  return panels;
}

/** Beside the map, or on a phone a sheet below it that a tab pulls up and puts away. */
export function SidePanel() {
  const tab = useWorkspace((state) => state.tab);
  const sheetOpen = useWorkspace((state) => state.sheetOpen);
  const proposing = useSearch(({ proposal }) => Boolean(proposal));
  const narrow = useNarrow();
  // A click on the map that changes the tab has enough to draw without its panel.
  const shown = useDeferredValue(tab);
  const Panel = usePanels(shown)[shown];
  return (
    <aside
      aria-label={t('Settings')}
      className="z-10 flex shrink-0 flex-col border-line bg-surface max-md:order-last max-md:border-t md:w-88 md:border-r"
    >
      <nav className="flex border-line max-md:order-last max-md:border-t md:border-b">
        {(Object.keys(TABS) as (keyof typeof TABS)[]).map((id) => {
          const { name, icon: Icon } = TABS[id];
          const current = sheetOpen
            ? 'border-accent text-accent'
            : 'border-transparent text-muted md:border-accent md:text-accent';
          return (
            <button
              key={id}
              type="button"
              aria-current={id === tab}
              onClick={() => useWorkspace.setState({ tab: id, sheetOpen: id !== tab || !sheetOpen })}
              className={`grid flex-1 justify-items-center gap-0.5 border-b-2 pt-2 pb-1.5 text-xs font-medium -outline-offset-2 hover:bg-hover last:ml-1 last:border-l last:border-l-line ${id === tab ? current : 'border-transparent text-muted'}`}
            >
              <Icon size={17} aria-hidden />
              {say(name)}
            </button>
          );
        })}
      </nav>
      <div
        key={shown}
        aria-busy={shown !== tab || !Panel}
        className={`relative overflow-y-auto md:min-h-0 md:flex-1 ${sheetOpen ? 'max-md:h-[44dvh]' : 'max-md:hidden'}`}
      >
        {Panel && <Panel />}
      </div>
      <Suspense>{proposing && !(narrow && sheetOpen) && <Proposal />}</Suspense>
      {!narrow && <Notices />}
    </aside>
  );
}
