import { MousePointer2 } from 'lucide-react';
import { roundPosition } from '@/lib/geo/clip';
import { DEGREE_M, distanceM, wrapLongitude } from '@/lib/geo/frame';
import { shapeUnder, treeNear } from '@/lib/plan/pick';
import { msg } from '@/lib/text/message';
import { selectRows } from '../../_store/plan/selection-edits';
import { currentPlan } from '../../_store/plan/store';
import { editTrees } from '../../_store/plan/tree-edits';
import { reportFault } from '../../_store/workspace/notices';
import { select, useWorkspace } from '../../_store/workspace/store';
import { dragBox } from './box';
import { dotUnder } from './dots';
import type { Drag, Pointer, Tool } from './tool';

function dragTrees(indices: number[], { position: from }: Pointer): Drag {
  const gesture = {};
  /** Why the last step could not be taken. It is said only if the drag ends there. */
  let refusal: unknown;
  return {
    move({ position: to }) {
      select({ kind: 'trees', indices });
      try {
        editTrees(
          indices,
          ({ position: [x, y] }) => ({
            position: roundPosition([wrapLongitude(x + to[0] - from[0]), y + to[1] - from[1]]),
          }),
          gesture,
        );
        [from, refusal] = [to, undefined];
      } catch (error) {
        refusal = error;
      }
    },
    end: () => refusal && reportFault(refusal),
  };
}

export const selectTool: Tool = {
  name: msg('Select'),
  hint: msg('Drag the transmitter, or plant a tree to see its shadow.'),
  icon: MousePointer2,
  key: 'v',
  click({ position, reachM }) {
    const dot = dotUnder({ position, reachM });
    if (dot) return selectRows(dot.of, [dot.id]);
    const candidate =
      currentPlan().candidates?.findIndex((each) => distanceM(each.position, position) <= reachM) ?? -1;
    if (candidate >= 0) return select({ kind: 'candidate', index: candidate });
    const index = treeNear(currentPlan(), position, reachM);
    const shape = shapeUnder(currentPlan(), position, reachM);
    select(index === undefined ? shape && { kind: 'shape', ...shape } : { kind: 'trees', indices: [index] });
  },
  grab(at) {
    if (at.shift) return dragBox(at);
    const index = treeNear(currentPlan(), at.position, at.reachM);
    if (index === undefined) return undefined;
    const { selection } = useWorkspace.getState();
    if (selection?.kind === 'trees' && selection.indices.includes(index))
      return dragTrees(selection.indices, at);
    // In a thick forest every press is near a tree, and must still pan the map.
    const {
      position: [x, y],
      reachM,
    } = at;
    const crowded = [-1, 1].every(
      (side) => treeNear(currentPlan(), [x, y + (side * 3 * reachM) / DEGREE_M], 1.5 * reachM) !== undefined,
    );
    return crowded ? undefined : dragTrees([index], at);
  },
};
