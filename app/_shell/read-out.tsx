import { rangeNote } from '@/lib/links/wording';
import type { Prediction } from '@/lib/propagation/prediction';
import { useResults } from '../_store/jobs/planner';
import { language, length, number, say, t, treeCount } from '../_store/workspace/i18n';

/** A line may break before it, but not inside it. */
const Whole = ({ text, className = '' }: { text: string; className?: string }) => (
  <>
    {' '}
    <span className={`whitespace-nowrap ${className}`}>{text}</span>
  </>
);

export const PredictionLine = ({ prediction }: { prediction: Prediction }) => (
  <>
    <strong className="font-semibold">
      {prediction.noElevation ? t('No elevation') : `${number(prediction.receivedDbm, 1)} dBm`}
    </strong>
    {!prediction.noElevation && (
      <Whole className="text-muted" text={`(${say(rangeNote(prediction, language()))})`} />
    )}
    {prediction.back && Math.abs(prediction.back.receivedDbm - prediction.receivedDbm) >= 0.05 && (
      <Whole text={`· ${t('back {level} dBm', { level: number(prediction.back.receivedDbm, 1) })}`} />
    )}
    <Whole text={`· ${treeCount(prediction.treesCrossed)}`} />
    <Whole text={`· ${length(prediction.distanceM)}`} />
    {prediction.extrapolated && <Whole className="text-caution" text={`· ${t('extrapolated')}`} />}
  </>
);

export function ReadOut() {
  const prediction = useResults(({ probe }) => probe?.prediction);
  if (!prediction) return null;
  return (
    <p
      data-testid="read-out"
      className="card above-credit pointer-events-none absolute bottom-10 left-2.5 px-2.5 py-1.5 tabular-nums max-lg:max-w-[calc(100%-15.5rem)] max-md:bottom-22 max-md:max-w-[calc(100%-13rem)]"
    >
      <PredictionLine prediction={prediction} />
    </p>
  );
}
