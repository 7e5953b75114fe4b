import { ImageDown } from 'lucide-react';
import { useMemo } from 'react';
import { sideViewSvg } from '@/lib/charts/side-view';
import type { LinkExplanation } from '@/lib/links/types';
import { costliestNote, linkTitle, pathText, WAY_NOTES } from '@/lib/links/wording';
import type { Plan } from '@/lib/plan/plan';
import { useStudies } from '../../_store/jobs/studies';
import { language, say, t } from '../../_store/workspace/i18n';
import { attempt } from '../../_store/workspace/notices';
import { useWorkspace } from '../../_store/workspace/store';
import { IconButton } from '../../_ui/buttons';
import { Chart } from '../../_ui/chart';
import { MarginBadge } from '../../_ui/mark';
import { Sheet, SheetBody } from '../../_ui/sheet';
import { Term } from '../../_ui/term';
import { Answer } from './answer';
import { Budget } from './budget';
import { HeightSliders, HowHigh } from './how-high';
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
  const head = (
    <>
      <h2 className="mr-1 min-w-0 truncate font-semibold">{linkTitle(link)}</h2>
      <span className="flex min-w-0 flex-1 items-center gap-2">
        <span className="flex shrink-0 @max-xl:hidden">
          <MarginBadge link={link} />
        </span>
        <span className="truncate text-xs text-muted @max-md:hidden">{pathText(link, language())}</span>
      </span>
      {known && (
        <IconButton
          icon={ImageDown}
          label={t('Save the side view as a picture')}
          onClick={() => attempt(() => savePicture(plan, explanation))}
        />
      )}
    </>
  );
  return (
    <Sheet
      label={t('Link inspector')}
      head={head}
      closeLabel={t('Close the inspector')}
      onClose={() => useWorkspace.setState({ inspected: undefined })}
    >
      <SheetBody className="gap-y-2 @3xl:grid-cols-[minmax(22rem,2fr)_3fr]">
        <Answer plan={plan} explanation={explanation} />
        {known && (
          <>
            <div className="min-w-0">
              <Chart height={192} draw={(size) => sideViewSvg(explanation, size, language())} />
              <HeightSliders explanation={explanation} />
              <p className="text-xs text-muted">
                <span className="@md:hidden">{pathText(link, language())}. </span>
                {say(WAY_NOTES[way])} {dearest && say(dearest)}
                <Term id="sideView" />
              </p>
            </div>
            <HowHigh explanation={explanation} />
            <Budget explanation={explanation} />
          </>
        )}
      </SheetBody>
    </Sheet>
  );
}
