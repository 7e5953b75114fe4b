import type { LinkResult } from '@/lib/links/types';
import { resultText } from '@/lib/links/wording';
import { language } from '../_store/workspace/i18n';
import { symbolSvg, type SymbolId } from './symbols';

/** One of the map's symbols, beside its meaning in words. */
export const Mark = ({ id, children }: { id: SymbolId; children: string }) => (
  <span className="inline-flex max-w-full min-w-0 items-center gap-1.5 align-top">
    <span className="size-3.5 shrink-0" dangerouslySetInnerHTML={{ __html: symbolSvg(id) }} />
    <span className="truncate">{children}</span>
  </span>
);

export const MarginBadge = ({ link }: { link: LinkResult }) => (
  <span className="min-w-0 text-xs font-medium text-ink">
    <Mark id={link.status}>{resultText(link, language())}</Mark>
  </span>
);
