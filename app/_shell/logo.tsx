export const Logo = () => (
  <span aria-hidden className="size-6 shrink-0 bg-contain" style={{ backgroundImage: 'url(icon.svg)' }} />
);
