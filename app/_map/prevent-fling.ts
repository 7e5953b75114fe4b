import type { Map as MapLibre } from 'maplibre-gl';

/**
 * Claims a finger's moves while it drags something on the map. Otherwise Chromium ends a quick drag with a fling,
 * which scrolls nothing and so cannot be seen, and spends the next tap on stopping it. MapLibre claims only its pans.
 */
export function preventFling(map: MapLibre, isDragging: () => boolean): void {
  map.getContainer().addEventListener(
    'touchmove',
    (event) => {
      if (event.cancelable && isDragging()) event.preventDefault();
    },
    { passive: false },
  );
}
