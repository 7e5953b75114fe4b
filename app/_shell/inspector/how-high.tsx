import { heightCurvesSvg, RAISED_COLOURS } from '@/lib/charts/link';
import { withRaised } from '@/lib/links/raise';
import type { LinkExplanation } from '@/lib/links/types';
import { lowestNote } from '@/lib/links/wording';
import { usualReceiver } from '@/lib/plan/devices';
import { currentPlan, edit, usePlan } from '../../_store/plan/store';
import { language, say, t } from '../../_store/workspace/i18n';
import { Chart } from '../../_ui/chart';
import { HeightSlider } from '../../_ui/height-slider';

export function HeightSliders({ explanation }: { explanation: LinkExplanation }) {
  const { link, fromHeightM } = explanation;
  const { transmitter, to } = link;
  // The sliders follow the plan itself, which is ahead of the explanation during a pull.
  const plan = usePlan();
  const { transmitters, receivers } = plan;
  const listener = (to.kind === 'receiver' ? receivers : transmitters).find(({ id }) => id === to.id);
  const ends = [
    ['transmitter', transmitter, transmitters.find(({ id }) => id === transmitter)?.heightM ?? fromHeightM],
    ['receiver', to.id, listener?.heightM ?? usualReceiver(plan, listener?.device).heightM],
  ] as const;
  return (
    <div className="grid gap-x-4 @lg:grid-cols-2">
      {ends.map(([raised, name, heightM]) => (
        <div key={raised}>
          <HeightSlider
            name={name}
            heightM={heightM}
            colour={RAISED_COLOURS[raised]}
            onChange={(toM, gesture) => edit(withRaised(currentPlan(), link, raised, toM), gesture)}
          />
        </div>
      ))}
    </div>
  );
}

export function HowHigh({ explanation }: { explanation: LinkExplanation }) {
  return (
    <section
      aria-label={t('How high?')}
      className="col-span-full grid min-w-0 content-start gap-1 border-t border-line pt-2"
    >
      <h3 className="font-semibold">{t('How high?')}</h3>
      <Chart height={167} draw={(size) => heightCurvesSvg(explanation, size, language())} />
      <p className="text-xs wrap-anywhere text-muted">{say(lowestNote(explanation, language()))}</p>
    </section>
  );
}
