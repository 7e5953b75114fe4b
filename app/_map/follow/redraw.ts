import { shallow } from 'zustand/shallow';
import { useCalibrating } from '../../_store/jobs/calibrating';
import { useResults } from '../../_store/jobs/planner';
import { useSearch } from '../../_store/jobs/search';
import { useStudies } from '../../_store/jobs/studies';
import { usePlanStore } from '../../_store/plan/store';
import { useLanguage } from '../../_store/workspace/i18n';
import { usePreferences } from '../../_store/workspace/preferences';
import { useWorkspace } from '../../_store/workspace/store';
import { isCrowded } from '../../_workers/plan-facts';

const STORES = [
  usePlanStore,
  useWorkspace,
  useResults,
  useStudies,
  useSearch,
  useCalibrating,
  usePreferences,
  useLanguage,
];

/** All that a map is drawn from. */
export const readState = () => ({
  ...useWorkspace.getState(),
  ...useResults.getState(),
  ...usePreferences.getState(),
  plan: usePlanStore.getState().shown,
  studies: useStudies.getState(),
  proposal: useSearch.getState().proposal,
  calibrating: useCalibrating.getState(),
  language: useLanguage.getState(),
});

export type MapState = ReturnType<typeof readState>;

/** One part of a map: what it is drawn from, and how. */
export type Part = [pick: (state: MapState) => unknown[], draw: (state: MapState) => void];

/** Draws each part now, and again when its values change. Changes that come together draw once, in a task apart from React's. Gives a way to stop. */
export function keepDrawn(parts: Part[]): () => void {
  const drawnFrom: unknown[][] = [];
  let waiting = true;
  let timer: ReturnType<typeof setTimeout> | undefined;
  function redraw(): void {
    waiting = false;
    const state = readState();
    parts.forEach(([pick, draw], i) => {
      const values = pick(state);
      if (shallow(values, drawnFrom[i])) return;
      drawnFrom[i] = values;
      draw(state);
    });
  }
  const stops = STORES.map((store) =>
    store.subscribe(() => {
      if (!waiting) timer = setTimeout(redraw);
      waiting = true;
    }),
  );
  redraw();
  return () => {
    clearTimeout(timer);
    for (const stop of stops) stop();
  };
}

/** The signal on show: where a search found places, or else the plan's. */
export const pictureOf = ({ proposal, drawing }: MapState) => proposal?.picture ?? drawing?.picture;

export const shows = ({ hiddenLayers }: MapState, layer: MapState['hiddenLayers'][number]): boolean =>
  !hiddenLayers.includes(layer);

/** Under a drag in a crowd, the marker goes without its name and rings, so that the signal keeps up with it. */
export const isHurried = ({ dragging, plan }: MapState): boolean => Boolean(dragging) && isCrowded(plan);
