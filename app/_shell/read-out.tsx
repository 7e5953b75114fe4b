import { rangeNote } from '@/lib/links/wording';
import type { Prediction } from '@/lib/propagation/prediction';
import { useResults } from '../_store/jobs/planner';
import { language, length, number, say, size, t, treeCount } from '../_store/workspace/i18n';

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
  const probe = useResults((state) => state.probe);
  if (!probe) return null;
  const { prediction, groundM, canopyM } = probe;
  const land = [
    groundM !== undefined && t('Elevation {height}', { height: size(Math.round(groundM)) }),
    canopyM !== undefined && t('Canopy {height}', { height: size(Math.round(canopyM)) }),
  ].filter(Boolean);
  if (!prediction && !land.length) return null;
  return (
    <p
      data-testid="read-out"
      className="card max-w-full self-start px-2.5 py-1.5 tabular-nums md:absolute md:bottom-10 md:-left-0.5"
    >
      {prediction && <PredictionLine prediction={prediction} />}
      {land.length > 0 && <span className="block text-xs text-muted">{land.join(' · ')}</span>}
    </p>
  );
}
