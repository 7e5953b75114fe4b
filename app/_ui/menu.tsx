import * as Dropdown from '@radix-ui/react-dropdown-menu';
import type { LucideIcon } from 'lucide-react';
import type { ReactNode } from 'react';
import { attempt } from '../_store/notices';
import { Button } from './buttons';

interface MenuProps {
  label: string;
  icon: LucideIcon;
  primary?: boolean;
  iconOnly?: boolean;
  children: ReactNode;
}

export function Menu({ label, icon, primary, iconOnly, children }: MenuProps) {
  return (
    <Dropdown.Root modal={false}>
      <Dropdown.Trigger asChild>
        <Button icon={icon} look={primary ? 'primary' : 'quiet'} title={label}>
          <span className={iconOnly ? 'sr-only' : 'max-md:sr-only'}>{label}</span>
        </Button>
      </Dropdown.Trigger>
      <Dropdown.Content
        align="end"
        sideOffset={6}
        collisionPadding={8}
        className="card z-30 max-h-(--radix-dropdown-menu-content-available-height) w-72 overflow-y-auto p-1"
      >
        {children}
      </Dropdown.Content>
    </Dropdown.Root>
  );
}

export function MenuItem({ label, hint, onSelect }: { label: string; hint?: string; onSelect(): unknown }) {
  return (
    <Dropdown.Item
      onSelect={() => attempt(onSelect)}
      className="cursor-pointer rounded-md px-2.5 py-1.5 outline-none data-highlighted:bg-hover"
    >
      <span className="block truncate">{label}</span>
      {hint && <span className="block text-xs text-muted">{hint}</span>}
    </Dropdown.Item>
  );
}

export const MenuHeading = ({ children }: { children: string }) => (
  <Dropdown.Label className="mt-1 border-t border-line px-2.5 pt-2 pb-1 text-xs font-medium text-muted first:mt-0 first:border-0">
    {children}
  </Dropdown.Label>
);
