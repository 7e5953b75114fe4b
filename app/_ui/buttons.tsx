import type { LucideIcon } from 'lucide-react';
import type { ComponentProps } from 'react';

type Props = ComponentProps<'button'> & { icon?: LucideIcon };

const LOOKS = {
  plain: 'border border-line bg-surface hover:bg-hover',
  primary: 'bg-accent text-on-accent hover:brightness-110',
  quiet: 'hover:bg-hover',
};

export function Button({
  icon: Icon,
  look = 'plain',
  className = '',
  children,
  ...rest
}: Props & { look?: keyof typeof LOOKS }) {
  return (
    <button
      type="button"
      className={`inline-flex min-h-8 items-center justify-center gap-1.5 rounded-md px-2.5 py-1 font-medium disabled:pointer-events-none disabled:opacity-40 pointer-coarse:min-h-10 ${LOOKS[look]} ${className}`}
      {...rest}
    >
      {Icon && <Icon size={16} aria-hidden className="shrink-0" />}
      {children}
    </button>
  );
}

export function IconButton({
  icon: Icon,
  label,
  className = '',
  ...rest
}: Props & { icon: LucideIcon; label: string }) {
  return (
    <button
      type="button"
      aria-label={label}
      title={label}
      className={`grid size-8 shrink-0 place-items-center rounded-md hover:bg-hover disabled:pointer-events-none disabled:opacity-35 pointer-coarse:size-9 ${className}`}
      {...rest}
    >
      <Icon size={16} aria-hidden />
    </button>
  );
}
