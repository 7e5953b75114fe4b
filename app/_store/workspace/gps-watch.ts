import { roundPosition } from '@/lib/geo/clip';
import { circleAround } from '@/lib/geo/frame';
import { boxAround } from '@/lib/geo/polygon';
import { positionProblem } from '@/lib/plan/limits';
import { msg, refuse, type Message } from '@/lib/text/message';
import { coalesced } from '../jobs/coalesced';
import { askPlanner } from '../jobs/planner';
import { currentPlan } from '../plan/store';
import { useGps, type Gps } from './gps';
import { useWorkspace } from './store';

/** A walker covers some 80 m in this time. A new fix is asked for at half of it, as a watch may stay silent. */
const MAX_AGE_MS = 60_000;
const CHECK_MS = 5000;
const OPTIONS = { enableHighAccuracy: true, maximumAge: 0 };
const TOO_OLD = msg('The last GPS position is over a minute old. Waiting for a new one…');

let watch: { id: number; timer: ReturnType<typeof setInterval>; centred?: boolean } | undefined;
/** The last position's own time, and when it came. */
let last: { timestamp: number; heardAt: number; takenAt: number } | undefined;
let renewing = false;

export const refreshPrediction = coalesced(async () => {
  const { fix } = useGps.getState();
  const probe = fix && (await askPlanner((planner) => planner.probe(fix.position).catch(() => undefined)));
  useGps.setState({ prediction: probe?.prediction });
});

/** A receiver's clock may differ from the device's. Fixes that follow each other as they arrive are live, whatever it says. */
function timeTaken(timestamp: number): number {
  const heardAt = Date.now();
  const live =
    last &&
    timestamp > last.timestamp &&
    Math.abs(timestamp - last.timestamp - (heardAt - last.heardAt)) < CHECK_MS &&
    heardAt - last.heardAt >= CHECK_MS / 10;
  const takenAt =
    timestamp === last?.timestamp ? last.takenAt : live ? heardAt : Math.min(heardAt, timestamp);
  last = { timestamp, heardAt, takenAt };
  return takenAt;
}

const isOld = ({ takenAt }: { takenAt: number }) => Date.now() - takenAt > MAX_AGE_MS;

function found({ coords, timestamp }: GeolocationPosition): void {
  if (!watch) return;
  const takenAt = timeTaken(timestamp);
  if (isOld({ takenAt })) return useGps.setState({ fix: undefined, problem: TOO_OLD });
  const position = roundPosition([coords.longitude, coords.latitude]);
  const problem = positionProblem(position);
  if (problem) return useGps.setState({ fix: undefined, problem });
  if (!watch.centred) {
    watch.centred = true;
    const aroundM = Math.max(2 * coords.accuracy, currentPlan().grid.radiusM / 2);
    useWorkspace.setState({ focus: boxAround(circleAround(position, aroundM)) });
  }
  useGps.setState({ fix: { position, accuracyM: coords.accuracy, takenAt }, problem: undefined });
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

/** Drops a fix that has grown old, and asks for another before it does. */
function checkAge(): void {
  const { fix, problem } = useGps.getState();
  if (fix && isOld(fix)) useGps.setState({ fix: undefined, problem: TOO_OLD });
  if (renewing || (fix ? Date.now() - fix.takenAt < MAX_AGE_MS / 2 : problem !== TOO_OLD)) return;
  renewing = true;
  const done = () => (renewing = false);
  navigator.geolocation.getCurrentPosition(
    (position) => {
      done();
      found(position);
    },
    done,
    { ...OPTIONS, timeout: MAX_AGE_MS / 2 },
  );
}

export function toggleFollowing(): void {
  const following = !watch;
  if (watch) {
    navigator.geolocation.clearWatch(watch.id);
    clearInterval(watch.timer);
    document.removeEventListener('visibilitychange', checkAge);
  }
  [watch, last] = [undefined, undefined];
  useGps.setState({ following }, true);
  if (!following) return;
  useWorkspace.setState({ sheetOpen: false, front: 'gps' });
  watch = {
    id: navigator.geolocation.watchPosition(found, lost, OPTIONS),
    timer: setInterval(checkAge, CHECK_MS),
  };
  // Timers stand still while a phone sleeps.
  document.addEventListener('visibilitychange', checkAge);
}

/** Where the user stands, for something that is about to be recorded there. */
export function presentFix(): NonNullable<Gps['fix']> {
  checkAge();
  return (
    useGps.getState().fix ??
    refuse('There is no fresh GPS position, so nothing was recorded. Wait for one, and try again.')
  );
}
