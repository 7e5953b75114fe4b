import { rangeNote } from '@/lib/links/wording';
import type { Prediction } from '@/lib/propagation/prediction';
import { useResults } from '../_store/jobs/planner';
import { language, length, number, say, t, treeCount } from '../_store/workspace/i18n';

export const PredictionLine = ({ prediction }: { prediction: Prediction }) => (
  <>
    <strong className="font-semibold">
      {prediction.noElevation ? t('No elevation') : `${number(prediction.receivedDbm, 1)} dBm`}
    </strong>
    {!prediction.noElevation && (
      <span className="text-muted">{` (${say(rangeNote(prediction, language()))})`}</span>
    )}
    {` · ${treeCount(prediction.treesCrossed)} · ${length(prediction.distanceM)}`}
    {prediction.extrapolated && <span className="text-caution">{` · ${t('extrapolated')}`}</span>}
  </>
);

export function ReadOut() {
  const prediction = useResults(({ probe }) => probe?.prediction);
  if (!prediction) return null;
  return (
    <p
      data-testid="read-out"
      className="card pointer-events-none absolute bottom-10 left-2.5 px-2.5 py-1.5 tabular-nums max-lg:max-w-[calc(100%-15.5rem)] max-md:bottom-22 max-md:max-w-[calc(100%-13rem)]"
    >
      <PredictionLine prediction={prediction} />
    </p>
  );
}
