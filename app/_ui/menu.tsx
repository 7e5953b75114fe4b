import * as Dropdown from '@radix-ui/react-dropdown-menu';
import { Check, ChevronDown } from 'lucide-react';
import { useState, type ReactElement, type ReactNode } from 'react';
import { attempt } from '../_store/workspace/notices';

const ITEM =
  'cursor-pointer rounded-md px-2.5 py-1.5 outline-none data-highlighted:bg-hover pointer-coarse:py-2';

export function Menu({
  button,
  startsOpen,
  children,
}: {
  button: ReactElement;
  startsOpen: boolean;
  children: ReactNode;
}) {
  return (
    <Dropdown.Root modal={false} defaultOpen={startsOpen}>
      <Dropdown.Trigger asChild>{button}</Dropdown.Trigger>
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
    <Dropdown.Item onSelect={() => attempt(onSelect)} className={ITEM}>
      <span className="block truncate">{label}</span>
      {hint && <span className="block text-xs text-muted">{hint}</span>}
    </Dropdown.Item>
  );
}

/** Further items, which unfold in place since a phone has no room beside a menu. */
export function MenuMore({ label, hint, children }: { label: string; hint: string; children: ReactNode }) {
  const [open, setOpen] = useState(false);
  return (
    <>
      <Dropdown.Item
        aria-expanded={open}
        onSelect={(event) => [event.preventDefault(), setOpen(!open)]}
        className={`${ITEM} flex items-center justify-between gap-2`}
      >
        <span>
          {label}
          <span className="block text-xs text-muted">{hint}</span>
        </span>
        <ChevronDown size={15} aria-hidden className={`shrink-0 ${open ? 'rotate-180' : ''}`} />
      </Dropdown.Item>
      {open && <Dropdown.Group className="ml-2.5 border-l border-line pl-1">{children}</Dropdown.Group>}
    </>
  );
}

/** A few values of which one is in force. */
export function MenuChoice<Value extends string>({
  value,
  options,
  onChange,
}: {
  value: Value;
  options: readonly (readonly [value: Value, label: string])[];
  onChange(value: Value): unknown;
}) {
  return (
    <Dropdown.RadioGroup value={value} onValueChange={(chosen) => attempt(() => onChange(chosen as Value))}>
      {options.map(([option, label]) => (
        <Dropdown.RadioItem
          key={option}
          value={option}
          className={`${ITEM} flex items-center justify-between`}
        >
          {label}
          <Dropdown.ItemIndicator>
            <Check size={15} aria-hidden className="text-accent" />
          </Dropdown.ItemIndicator>
        </Dropdown.RadioItem>
      ))}
    </Dropdown.RadioGroup>
  );
}

export const MenuHeading = ({ children }: { children: string }) => (
  <Dropdown.Label className="mt-1 border-t border-line px-2.5 pt-2 pb-1 text-xs font-medium text-muted first:mt-0 first:border-0">
    {children}
  </Dropdown.Label>
);
