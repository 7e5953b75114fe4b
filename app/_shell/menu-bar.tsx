import { Download, FilePlus2, FolderOpen, Languages } from 'lucide-react';
import { useState, type ComponentProps } from 'react';
import { msg } from '@/lib/text/message';
import { say } from '../_store/workspace/i18n';
import { reportFault } from '../_store/workspace/notices';
import { Button } from '../_ui/buttons';
import type { HeaderMenu, MenuId } from './menus';

const BUTTONS = {
  language: { name: msg('Language, units and theme'), icon: Languages },
  new: { name: msg('New'), icon: FilePlus2 },
  open: { name: msg('Open'), icon: FolderOpen },
  export: { name: msg('Export'), icon: Download },
};

function MenuButton({ menu, ...rest }: { menu: MenuId } & ComponentProps<'button'>) {
  const { name, icon } = BUTTONS[menu];
  return (
    <Button icon={icon} look={menu === 'export' ? 'primary' : 'quiet'} title={say(name)} {...rest}>
      <span className={menu === 'language' ? 'sr-only' : 'max-md:sr-only'}>{say(name)}</span>
    </Button>
  );
}

/** The menus weigh 30 kB, so they are bare buttons until one is opened. */
export function MenuBar() {
  const [loaded, setLoaded] = useState<{ Menu: typeof HeaderMenu; first: MenuId }>();
  const open = (first: MenuId) =>
    import('./menus').then(({ HeaderMenu }) => setLoaded({ Menu: HeaderMenu, first }), reportFault);
  return (Object.keys(BUTTONS) as MenuId[]).map((id) =>
    loaded ? (
      <loaded.Menu key={id} id={id} button={<MenuButton menu={id} />} startsOpen={id === loaded.first} />
    ) : (
      <MenuButton
        key={id}
        menu={id}
        aria-haspopup="menu"
        aria-expanded={false}
        onClick={() => open(id)}
        onKeyDown={({ key }) => key === 'ArrowDown' && open(id)}
      />
    ),
  );
}
