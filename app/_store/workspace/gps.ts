import { create } from 'zustand';
import type { Prediction } from '@/lib/propagation/prediction';
import { averageRepeats } from '@/lib/calibration/repeats';
import { roundPosition } from '@/lib/geo/clip';
import { circleAround, type Position } from '@/lib/geo/frame';
import { boxAround } from '@/lib/geo/polygon';
import { positionProblem } from '@/lib/plan/limits';
import { createSurvey } from '@/lib/plan/survey';
import { msg, refuse, type Message } from '@/lib/text/message';
import { latestOnly } from '../jobs/latest';
import { currentPlan, edit } from '../plan/store';
import { askPlanner, useResults } from '../jobs/planner';
import { t } from './i18n';
import { useWorkspace } from './store';

interface Gps {
  following: boolean;
  fix?: { position: Position; accuracyM: number };
  /** Why there is no fix. */
  problem?: Message;
  prediction?: Prediction;
}

export const useGps = create<Gps>(() => ({ following: false }));

let stop: (() => void) | undefined;

const refreshPrediction = latestOnly(async () => {
  const { fix } = useGps.getState();
  const probe = fix && (await askPlanner((planner) => planner.probe(fix.position).catch(() => undefined)));
  useGps.setState({ prediction: probe?.prediction });
});

function found({ coords }: GeolocationPosition): void {
  const position = roundPosition([coords.longitude, coords.latitude]);
  const problem = positionProblem(position);
  if (problem) return useGps.setState({ fix: undefined, problem });
  if (!useGps.getState().fix) {
    const aroundM = Math.max(2 * coords.accuracy, currentPlan().grid.radiusM / 2);
    useWorkspace.setState({ focus: boxAround(circleAround(position, aroundM)) });
  }
  useGps.setState({ fix: { position, accuracyM: coords.accuracy }, problem: undefined });
  refreshPrediction();
}

/** The last fix is dropped, so that nothing is placed where the user no longer stands. */
function lost({ code, PERMISSION_DENIED }: GeolocationPositionError): void {
  const problem = !isSecureContext
    ? msg('Browsers give a position only to sites served over HTTPS.')
    : code === PERMISSION_DENIED
      ? msg('This site may not use your location. Allow it in the browser’s settings.')
      : msg('No GPS position yet. Turn location on, and try under a gap in the canopy.');
  useGps.setState({ fix: undefined, problem });
}

export function toggleFollowing(): void {
  const following = !stop;
  stop?.();
  stop = undefined;
  useGps.setState({ following }, true);
  if (!following) return;
  useWorkspace.setState({ sheetOpen: false });
  const watch = navigator.geolocation.watchPosition(found, lost, { enableHighAccuracy: true });
  const unsubscribe = useResults.subscribe(
    ({ drawing }, before) => drawing !== before.drawing && refreshPrediction(),
  );
  stop = () => [navigator.geolocation.clearWatch(watch), unsubscribe()];
}

/** Adds a level to the plan's survey, in that survey's unit, or starts one in dBm. */
export function addReading(position: Position, levelDb: number): void {
  const { survey = createSurvey({ name: t('Field readings'), unit: 'dBm', readings: [] }) } = currentPlan();
  if (survey.readings.some((reading) => !reading.position))
    refuse('The plan’s survey is by distance. Remove it under Model to take readings by position.');
  edit({
    survey: createSurvey({
      ...survey,
      readings: averageRepeats([...survey.readings, { position, levelDb }]),
    }),
  });
}
