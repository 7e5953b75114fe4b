import { Axe, CircleDashed, LandPlot, Route, Ruler, Trees } from 'lucide-react';
import { distanceM, type Position } from '@/lib/geo/frame';
import { closeRing } from '@/lib/plan/edits/shapes';
import { msg, refuse } from '@/lib/text/message';
import { addRoutes, addShapes, addStands, cutHole } from '../../_store/plan/shape-edits';
import { chooseTool, useWorkspace } from '../../_store/workspace/store';
import type { Tool } from './tool';

/** Each click adds a corner. A click on the last one, or on the first of a polygon, finishes. */
function drawing(
  fewest: 2 | 3,
  done: (corners: Position[]) => void,
): Pick<Tool, 'click' | 'finish' | 'drawsLine'> {
  function finish(): void {
    const { sketch } = useWorkspace.getState();
    if (sketch.length < fewest) refuse('Mark at least {fewest} corners first.', { fewest });
    done(sketch);
    chooseTool('select');
    // On a phone too, the new shape's settings come into sight.
    useWorkspace.setState({ sheetOpen: true });
  }
  return {
    finish,
    drawsLine: fewest === 2,
    click({ position, reachM }) {
      const { sketch } = useWorkspace.getState();
      const ends = [...sketch.slice(-1), ...sketch.slice(0, fewest - 2)];
      if (!ends.some((end) => distanceM(end, position) <= reachM))
        useWorkspace.setState({ sketch: [...sketch, position] });
      else if (sketch.length >= fewest) finish();
    },
  };
}

export const standTool: Tool = {
  name: msg('Stand'),
  hint: msg('Mark the corners of a stand of trees.'),
  icon: Trees,
  key: 's',
  ...drawing(3, (corners) => addStands([{ polygon: [closeRing(corners)] }])),
};

export const holeTool: Tool = {
  name: msg('Hole'),
  hint: msg('Mark the corners of a hole inside the shape.'),
  icon: CircleDashed,
  ...drawing(3, cutHole),
};

export const clearingTool: Tool = {
  name: msg('Clearing'),
  hint: msg('Mark the corners of a clearing.'),
  icon: Axe,
  ...drawing(3, (corners) => addShapes('clearings', [{ polygon: [closeRing(corners)] }])),
};

export const trackTool: Tool = {
  name: msg('Track'),
  hint: msg('Mark points along the track.'),
  icon: Route,
  ...drawing(2, (line) => addShapes('tracks', [{ line, widthM: 6 }])),
};

export const routeTool: Tool = {
  name: msg('Route'),
  hint: msg('Mark points along the road, trail, river or flight.'),
  icon: Route,
  ...drawing(2, (line) => addRoutes([{ line }])),
};

export const areaTool: Tool = {
  name: msg('Area of interest'),
  hint: msg('Mark the corners of the area to cover.'),
  icon: LandPlot,
  ...drawing(3, (corners) => addShapes('areas', [{ polygon: [closeRing(corners)] }])),
};

export const mastAreaTool: Tool = {
  name: msg('Where masts may stand'),
  hint: msg('Mark the corners of an area where masts may stand.'),
  icon: LandPlot,
  ...drawing(3, (corners) => addShapes('mastAreas', [{ polygon: [closeRing(corners)] }])),
};

export const rulerTool: Tool = {
  name: msg('Ruler'),
  hint: msg('Mark points to measure between.'),
  icon: Ruler,
  key: 'm',
  drawsLine: true,
  finish: () => chooseTool('select'),
  click({ position, reachM }) {
    const { sketch } = useWorkspace.getState();
    if (!sketch.length || distanceM(sketch.at(-1)!, position) > reachM)
      useWorkspace.setState({ sketch: [...sketch, position] });
  },
};
