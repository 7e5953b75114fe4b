import type { ToolId } from '../../_store/workspace/store';
import { boxTool } from './box';
import {
  areaTool,
  clearingTool,
  holeTool,
  mastAreaTool,
  routeTool,
  rulerTool,
  standTool,
  trackTool,
} from './draw';
import { eraseTool } from './erase';
import { anotherTool, candidateTool, firstRadioTool, receiverTool, transmitterTool, treeTool } from './place';
import { selectTool } from './select';
import type { Tool } from './tool';

export const TOOLS: Record<ToolId, Tool> = {
  select: selectTool,
  box: boxTool,
  transmitter: transmitterTool,
  tree: treeTool,
  stand: standTool,
  hole: holeTool,
  clearing: clearingTool,
  track: trackTool,
  firstRadio: firstRadioTool,
  another: anotherTool,
  receiver: receiverTool,
  area: areaTool,
  mastArea: mastAreaTool,
  route: routeTool,
  candidate: candidateTool,
  ruler: rulerTool,
  erase: eraseTool,
};
