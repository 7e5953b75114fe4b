// Columns that several listings share.
import type { LinkResult, LinkStatus } from '@/lib/links/types';
import { deviceName } from '@/lib/plan/presets/devices';
import { marginOf } from '@/lib/propagation/prediction';
import { number, say, size, t } from '../_store/workspace/i18n';
import type { Column } from './listing';

export const figureColumn = <Each>(
  title: string,
  valueOf: (row: Each) => number | undefined,
  word: (value: number) => string = number,
): Column<Each> => ({
  title,
  widthPx: Math.max(76, 30 + 6.5 * title.length),
  sortKey: valueOf,
  text(row) {
    const value = valueOf(row);
    return value === undefined ? undefined : word(value);
  },
});

export const wordColumn = <Each>(
  title: string,
  text: (row: Each) => string | undefined,
  widthPx = 104,
): Column<Each> => ({
  title,
  widthPx,
  words: true,
  sortKey: text,
  text,
});

export const heightColumn = <Each>(heightM: (row: Each) => number): Column<Each> => ({
  ...figureColumn(t('Height'), heightM, size),
  edits: 'heightM',
});

export const deviceColumn = <Each>(device: (row: Each) => string | undefined): Column<Each> =>
  wordColumn(t('Device'), (row) => {
    const id = device(row);
    return id && say(deviceName(id));
  });

const WORST_FIRST: LinkStatus[] = ['failing', 'marginal', 'unknown', 'passing'];
/** More than any margin. */
const STATUS_DB = 10_000;

/** By status, and then by margin. */
export const linkRank = (link: LinkResult): number =>
  STATUS_DB * WORST_FIRST.indexOf(link.status) + Math.max(-STATUS_DB / 4, marginOf(link) || 0);
