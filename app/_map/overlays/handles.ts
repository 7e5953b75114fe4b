import type { Map as MapLibre, Marker } from 'maplibre-gl';
import { roundPosition } from '@/lib/geo/clip';
import type { Position } from '@/lib/geo/frame';
import { attempt } from '../../_store/workspace/notices';
import { useWorkspace } from '../../_store/workspace/store';
import { symbolSvg, type SymbolId } from '../../_ui/symbols';
import { preventFling } from '../prevent-fling';

/** Something on the map that can be picked and moved, by pointer or by arrow keys. */
export interface Handle {
  key: string;
  position: Position;
  /** Its look, in map.css. */
  kind: string;
  label: string;
  caption?: string;
  symbol?: SymbolId;
  /** One of several, which take less room. */
  small?: boolean;
  selected?: boolean;
  faded?: boolean;
  pick?(): void;
  move(position: Position, gesture: object): void;
}

const ARROWS: Record<string, [number, number]> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

interface Shown {
  handle: Handle;
  marker: Marker;
  dragging: boolean;
}

export class Handles {
  private readonly shown = new Map<string, Shown>();

  constructor(
    private readonly map: MapLibre,
    private readonly MarkerClass: typeof Marker,
  ) {
    preventFling(map, () => [...this.shown.values()].some(({ dragging }) => dragging));
  }

  set(handles: Handle[]): void {
    const keys = new Set(handles.map(({ key }) => key));
    for (const [key, { marker, dragging }] of this.shown) {
      if (keys.has(key)) continue;
      if (dragging) useWorkspace.setState({ dragging: false });
      marker.remove();
      this.shown.delete(key);
    }
    for (const handle of handles) {
      const entry = this.shown.get(handle.key) ?? this.add(handle);
      entry.handle = handle;
      if (!entry.dragging) entry.marker.setLngLat(handle.position);
      const element = entry.marker.getElement();
      element.ariaLabel = handle.label;
      if (handle.symbol && handle.symbol !== element.dataset.symbol)
        element.innerHTML = symbolSvg(handle.symbol);
      Object.assign(element.dataset, {
        symbol: handle.symbol ?? '',
        small: Boolean(handle.small),
        handle: handle.kind,
        caption: handle.caption ?? '',
        selected: Boolean(handle.selected),
        faded: Boolean(handle.faded),
      });
    }
  }

  private add(handle: Handle): Shown {
    const element = document.createElement('button');
    const marker = new this.MarkerClass({ element, draggable: true, subpixelPositioning: true })
      .setLngLat(handle.position)
      .addTo(this.map);
    const entry = { handle, marker, dragging: false };
    let gesture = {};
    const moveTo = (place: ReturnType<Marker['getLngLat']>) =>
      attempt(() => {
        const position = roundPosition(place.wrap().toArray());
        entry.handle.move(position, gesture);
        // The next key or the end of the drag may come before the map is drawn again.
        entry.handle = { ...entry.handle, position };
        if (!entry.dragging) marker.setLngLat(position);
      });
    marker.on('dragstart', () => {
      gesture = {};
      useWorkspace.setState({ dragging: (entry.dragging = true) });
    });
    marker.on('drag', () => moveTo(marker.getLngLat()));
    marker.on('dragend', () => {
      useWorkspace.setState({ dragging: (entry.dragging = false) });
      marker.setLngLat(entry.handle.position);
    });
    element.addEventListener('click', (event) => {
      event.stopPropagation();
      attempt(() => entry.handle.pick?.());
    });
    // Captured, so that the key moves this handle by our step and does not also pan the map.
    element.addEventListener(
      'keydown',
      (event) => {
        const arrow = ARROWS[event.key];
        if (!arrow) return;
        event.preventDefault();
        event.stopImmediatePropagation();
        const { x, y } = this.map.project(marker.getLngLat());
        const stepPx = event.shiftKey ? 25 : 4;
        moveTo(this.map.unproject([x + stepPx * arrow[0], y + stepPx * arrow[1]]));
      },
      true,
    );
    this.shown.set(handle.key, entry);
    return entry;
  }
}
