import { Activity, Layers, Radio, Spline, Trees, type LucideIcon } from 'lucide-react';
import { useEffect, useState, type ComponentType } from 'react';
import { msg, type Message } from '@/lib/text/message';
import { RadioPanel } from '../_panels/radio/radio-panel';
import { say, t } from '../_store/workspace/i18n';
import { reportFault } from '../_store/workspace/notices';
import { useWorkspace, type TabId } from '../_store/workspace/store';

const TABS: Record<TabId, { name: Message; icon: LucideIcon }> = {
  radio: { name: msg('Radio'), icon: Radio },
  forest: { name: msg('Forest'), icon: Trees },
  model: { name: msg('Model'), icon: Activity },
  coverage: { name: msg('Coverage'), icon: Layers },
  links: { name: msg('Links'), icon: Spline },
};

/** Loads the other panels when one is first asked for. If that fails, the next change of tab tries again. */
function usePanels(tab: TabId) {
  const [panels, setPanels] = useState<Partial<Record<TabId, ComponentType>>>({ radio: RadioPanel });
  useEffect(() => {
    if (!panels[tab])
      import('../_panels/later-panels').then(
        ({ coverage, forest, links, model }) => setPanels({ ...panels, coverage, forest, links, model }),
        reportFault,
      );
  }, [panels, tab]);
  return panels;
}

/** Beside the map, or on a phone a sheet below it that a tab pulls up and puts away. */
export function SidePanel() {
  const tab = useWorkspace((state) => state.tab);
  const sheetOpen = useWorkspace((state) => state.sheetOpen);
  const Panel = usePanels(tab)[tab];
  return (
    <aside
      aria-label={t('Settings')}
      className="z-10 flex shrink-0 flex-col border-line bg-surface max-md:order-last max-md:border-t md:w-88 md:border-r"
    >
      <nav className="flex border-line max-md:order-last max-md:border-t md:border-b">
        {(Object.keys(TABS) as TabId[]).map((id) => {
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
              className={`grid flex-1 justify-items-center gap-0.5 border-b-2 pt-2 pb-1.5 text-xs font-medium -outline-offset-2 hover:bg-hover ${id === tab ? current : 'border-transparent text-muted'}`}
            >
              <Icon size={17} aria-hidden />
              {say(name)}
            </button>
          );
        })}
      </nav>
      <div
        key={tab}
        className={`relative overflow-y-auto md:flex-1 ${sheetOpen ? 'max-md:h-[42dvh]' : 'max-md:hidden'}`}
      >
        {Panel && <Panel />}
      </div>
    </aside>
  );
}
