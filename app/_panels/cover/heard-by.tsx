import { signedText } from '@/lib/links/wording';
import type { Hearing } from '@/lib/network/receivers';
import { namesText, settingNote } from '@/lib/network/wording';
import { useStudies } from '../../_store/jobs/studies';
import { language, say, t } from '../../_store/workspace/i18n';

function hearingText(hearing: Hearing): string {
  const setting = settingNote(hearing);
  return [
    hearing.station,
    `${signedText(hearing.marginDb, language())} dB`,
    ...(setting ? [say(setting)] : []),
  ].join(' · ');
}

/** Which stations hear a receiver. */
export function HeardBy({ id }: { id: string }) {
  const cover = useStudies(({ network }) => network?.receivers.find((each) => each.id === id));
  if (!cover?.best) return null;
  const { heardBy, best, second } = cover;
  const rows = [
    [t('Heard by'), heardBy.length ? namesText(heardBy, language()) : t('No station')],
    [t('Best'), hearingText(best)],
    ...(second ? [[t('Second best'), hearingText(second)]] : []),
  ];
  return (
    <dl className="col-span-full grid grid-cols-[auto_1fr] gap-x-3 gap-y-0.5 text-xs tabular-nums">
      {rows.map(([term, value]) => (
        <div key={term} className="contents">
          <dt className="text-muted">{term}</dt>
          <dd className="min-w-0 wrap-anywhere">{value}</dd>
        </div>
      ))}
    </dl>
  );
}
