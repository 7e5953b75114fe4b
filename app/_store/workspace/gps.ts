import { create } from 'zustand';
import { withReading } from '@/lib/calibration/add-reading';
import { roundPosition } from '@/lib/geo/clip';
import { circleAround, type Position } from '@/lib/geo/frame';
import { boxAround } from '@/lib/geo/polygon';
import { positionProblem } from '@/lib/plan/limits';
import type { Prediction } from '@/lib/propagation/prediction';
import { msg, type Message } from '@/lib/text/message';
import { latestOnly } from '../jobs/latest';
import { askPlanner } from '../jobs/planner';
import { currentPlan, edit } from '../plan/store';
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

let watch: number | undefined;

export const refreshPrediction = latestOnly(async () => {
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

export const gpsProblem = ({ code, PERMISSION_DENIED }: GeolocationPositionError): Message =>
  !isSecureContext
    ? msg('Browsers give a position only to sites served over HTTPS.')
    : code === PERMISSION_DENIED
      ? msg('This site may not use your location. Allow it in the browser’s settings.')
      : msg('No GPS position yet. Turn location on, and try under a gap in the canopy.');

/** The last fix is dropped, so that nothing is placed where the user no longer stands. */
const lost = (error: GeolocationPositionError): void =>
  useGps.setState({ fix: undefined, problem: gpsProblem(error) });

export function toggleFollowing(): void {
  const following = watch === undefined;
  if (watch !== undefined) navigator.geolocation.clearWatch(watch);
  watch = undefined;
  useGps.setState({ following }, true);
  if (!following) return;
  useWorkspace.setState({ sheetOpen: false });
  watch = navigator.geolocation.watchPosition(found, lost, { enableHighAccuracy: true });
}

export const addReading = (position: Position, levelDb: number): void =>
  edit(withReading(currentPlan(), position, levelDb, t('Field readings')));
