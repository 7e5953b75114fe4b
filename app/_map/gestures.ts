import type { LngLat, MapMouseEvent, MapTouchEvent } from 'maplibre-gl';
import { roundPosition } from '@/lib/geo/clip';
import { pointAt } from '../_store/jobs/planner';
import { attempt } from '../_store/workspace/notices';
import { useWorkspace } from '../_store/workspace/store';
import type { PlannerMap } from './planner-map';
import { preventFling } from './prevent-fling';
import { TOOLS } from './tools';
import type { Pointer } from './tools/tool';

const CLICK_SLACK_PX = 3;

/** Hands the mouse, touches and the Enter key to the tool in hand. */
export function listenToGestures(view: PlannerMap): void {
  const { map } = view;
  const canvas = map.getCanvas();
  const reachPx = matchMedia('(pointer: coarse)').matches ? 16 : 8;
  const tool = () => TOOLS[useWorkspace.getState().tool];
  const pointerAt = (place: LngLat, shift = false): Pointer => ({
    position: roundPosition(place.wrap().toArray()),
    reachM: reachPx * view.metresPerPixel(),
    shift,
  });

  /** Where the drag under way has got to. */
  let last: Pointer | undefined;

  function press(event: MapMouseEvent | MapTouchEvent): void {
    const { originalEvent: source, lngLat, point } = event;
    if (source.target !== canvas || ('button' in source ? source.button : source.touches.length > 1)) return;
    const drag = tool().grab?.(pointerAt(lngLat, source.shiftKey));
    if (!drag) return;
    event.preventDefault();
    const done = new AbortController();
    const finish = () => {
      done.abort();
      attempt(() => last && drag.end?.(last));
      last = undefined;
    };
    addEventListener(
      'pointermove',
      ({ clientX, clientY }) => {
        const { left, top } = canvas.getBoundingClientRect();
        const [x, y] = [clientX - left, clientY - top];
        if (!last && Math.hypot(x - point.x, y - point.y) < CLICK_SLACK_PX) return;
        attempt(() => drag.move((last = pointerAt(map.unproject([x, y])))));
      },
      done,
    );
    for (const name of ['pointerup', 'pointercancel']) addEventListener(name, finish, done);
  }

  function click(at: Pointer): void {
    attempt(() => tool().click?.(at));
    pointAt(at.position);
  }

  preventFling(map, () => last !== undefined);
  map.on('mousedown', press);
  map.on('touchstart', press);
  map.on('click', ({ lngLat, originalEvent: { shiftKey, detail } }) => {
    // A double click ends a shape. With any other tool it is one click.
    if (detail < 2 || tool().finish) click(pointerAt(lngLat, shiftKey));
  });
  map.on('mousemove', ({ lngLat, originalEvent }) =>
    pointAt(
      originalEvent.buttons || originalEvent.target !== canvas ? undefined : pointerAt(lngLat).position,
    ),
  );
  map.on('mouseout', () => pointAt(undefined));
  canvas.addEventListener('keydown', ({ key }) => key === 'Enter' && click(pointerAt(map.getCenter())));
}
