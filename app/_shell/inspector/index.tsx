import { ImageDown, X } from 'lucide-react';
import { useMemo } from 'react';
import { sideViewSvg } from '@/lib/charts/side-view';
import type { LinkExplanation } from '@/lib/links/types';
import { costliestNote, linkTitle, pathText, WAY_NOTES } from '@/lib/links/wording';
import type { Plan } from '@/lib/plan/plan';
import { MarginBadge } from '../../_panels/links/links-table';
import { useStudies } from '../../_store/jobs/studies';
import { language, say, t } from '../../_store/workspace/i18n';
import { attempt } from '../../_store/workspace/notices';
import { useWorkspace } from '../../_store/workspace/store';
import { IconButton } from '../../_ui/buttons';
import { Chart } from '../../_ui/chart';
import { Term } from '../../_ui/term';
import { Answer } from './answer';
import { Budget } from './budget';
import { HowHigh } from './how-high';
import { savePicture } from './picture';

export default function Inspector({
  plan,
  explanation: coarse,
}: {
  plan: Plan;
  explanation: LinkExplanation;
}) {
  const fine = useStudies(({ signal }) => (signal?.key === coarse.signal.key ? signal : undefined));
  const explanation = useMemo(() => (fine ? { ...coarse, signal: fine } : coarse), [coarse, fine]);
  const { link, way } = explanation;
  const dearest = costliestNote(explanation, language());
  const known = link.status !== 'unknown';
  return (
    <section
      aria-label={t('Link inspector')}
      tabIndex={0}
      className="@container h-[48dvh] shrink-0 overflow-y-auto border-t border-line bg-surface tabular-nums md:max-h-[27rem]"
    >
      <div className="sticky top-0 z-10 flex items-center gap-x-2 bg-surface py-0.5 pr-2 pl-4">
        <h2 className="min-w-0 truncate font-semibold">{linkTitle(link)}</h2>
        <span className="flex min-w-0 flex-1 items-center gap-2">
          <span className="contents @max-xl:hidden">
            <MarginBadge link={link} />
          </span>
          <span className="truncate text-xs text-muted">{pathText(link, language())}</span>
        </span>
        {known && (
          <IconButton
            icon={ImageDown}
            label={t('Save the side view as a picture')}
            onClick={() => attempt(() => savePicture(plan, explanation))}
          />
        )}
        <IconButton
          icon={X}
          label={t('Close the inspector')}
          onClick={() => useWorkspace.setState({ inspected: undefined })}
        />
      </div>
      <div
        className={`grid grid-cols-1 gap-x-5 gap-y-2 px-4 pb-3 ${link.ways === 'both' ? '@3xl:grid-cols-[1fr_22rem]' : '@3xl:grid-cols-[1fr_19rem]'}`}
      >
        <Answer plan={plan} explanation={explanation} />
        {known && (
          <>
            <div className="min-w-0">
              <Chart height={215} draw={(size) => sideViewSvg(explanation, size, language())} />
              <p className="text-xs text-muted">
                {say(WAY_NOTES[way])} {dearest && say(dearest)}
                <Term id="sideView" />
              </p>
            </div>
            <HowHigh explanation={explanation} />
            <Budget explanation={explanation} />
          </>
        )}
      </div>
    </section>
  );
}
