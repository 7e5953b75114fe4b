import { useMemo } from 'react';
import type { LinkResult } from '@/lib/links/types';
import { resultText, STATUS_WORDS } from '@/lib/links/wording';
import type { ReceiverCover } from '@/lib/network/receivers';
import { settingNote } from '@/lib/network/wording';
import { usualReceiver } from '@/lib/plan/devices';
import type { Receiver } from '@/lib/plan/plan';
import { linksByReceiver } from '../_map/overlays/plan-points';
import { areLinksStale, useLinks, useStudies } from '../_store/jobs/studies';
import { openLink } from '../_store/plan/receiver-edits';
import { usePlan } from '../_store/plan/store';
import { language, length, say, t } from '../_store/workspace/i18n';
import { deviceColumn, figureColumn, heightColumn, linkRank, wordColumn } from './columns';
import type { Column, Listing, Row } from './listing';
import { usePlanRows } from './plan-rows';

interface ReceiverRow extends Row {
  own: Receiver;
  link?: LinkResult;
  cover?: ReceiverCover;
}

const settingColumn = (): Column<ReceiverRow> => ({
  ...wordColumn(
    t('Setting'),
    ({ cover }) => {
      const note = cover && settingNote(cover);
      return note && say(note);
    },
    136,
  ),
  sortKey: ({ cover }) => cover && (cover.spreadingFactor ?? Infinity),
});

export function useReceivers(): Listing<ReceiverRow> {
  const plan = usePlan();
  const { receivers, devices, receiver } = plan;
  const links = useLinks();
  const covers = useStudies(({ network }) => network?.receivers);
  const rows = useMemo(() => {
    const results = linksByReceiver(links);
    return receivers.map((own, i): ReceiverRow => {
      const [{ id }, cover] = [own, covers?.[i]];
      const link = results.get(id);
      return {
        id,
        name: id,
        symbol: link?.status ?? 'unknown',
        own,
        link,
        cover: cover?.id === id ? cover : undefined,
      };
    });
  }, [receivers, links, covers]);
  return {
    ...usePlanRows('receivers'),
    rows,
    stale: useStudies((studies) => areLinksStale(plan, studies)),
    result: {
      text: ({ link }) => link && resultText(link, language()),
      sortKey: ({ link }) => link && linkRank(link),
      open: ({ id }) => openLink({ kind: 'receiver', id }),
    },
    results: Object.fromEntries(Object.entries(STATUS_WORDS).map(([status, word]) => [status, say(word)])),
    columns: [
      { ...wordColumn<ReceiverRow>(t('Station'), ({ link }) => link?.transmitter), searched: true },
      figureColumn(t('Distance'), ({ link }) => link?.distanceM, length),
      ...(covers ? [figureColumn<ReceiverRow>(t('Heard by'), ({ cover }) => cover?.heardBy.length)] : []),
      ...(covers?.[0]?.spreadingFactor === undefined ? [] : [settingColumn()]),
      heightColumn(({ own }) => own.heightM ?? usualReceiver({ devices, receiver }, own.device).heightM),
      ...((devices?.length ?? 0) > 1
        ? [deviceColumn<ReceiverRow>(({ own }) => own.device ?? receiver.device)]
        : []),
    ],
    placesOf: ({ own }) => [own.position],
  };
}
