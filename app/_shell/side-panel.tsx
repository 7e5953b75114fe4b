import { Activity, Layers, Radio, Spline, Trees, type LucideIcon } from 'lucide-react';
import type { ComponentType } from 'react';
import { msg, type Message } from '@/lib/text/message';
import { CoveragePanel } from '../_panels/coverage-panel';
import { ForestPanel } from '../_panels/forest-panel';
import { LinksPanel } from '../_panels/links-panel';
import { ModelPanel } from '../_panels/model-panel';
import { RadioPanel } from '../_panels/radio-panel';
import { say, t } from '../_store/words';
import { useWorkspace, type TabId } from '../_store/workspace';

const TABS: Record<TabId, { name: Message; icon: LucideIcon; Panel: ComponentType }> = {
  radio: { name: msg('Radio'), icon: Radio, Panel: RadioPanel },
  forest: { name: msg('Forest'), icon: Trees, Panel: ForestPanel },
  model: { name: msg('Model'), icon: Activity, Panel: ModelPanel },
  coverage: { name: msg('Coverage'), icon: Layers, Panel: CoveragePanel },
  links: { name: msg('Links'), icon: Spline, Panel: LinksPanel },
};

/** Beside the map, or on a phone a sheet below it that a tab pulls up and puts away. */
export function SidePanel() {
  const tab = useWorkspace((state) => state.tab);
  const sheetOpen = useWorkspace((state) => state.sheetOpen);
  const { Panel } = TABS[tab];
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
        <Panel />
      </div>
    </aside>
  );
}
