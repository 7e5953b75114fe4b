import type { ToolId } from '../../_store/workspace';
import { boxTool } from './box';
import { clearingTool, holeTool, standTool, trackTool } from './draw';
import { eraseTool } from './erase';
import { transmitterTool, treeTool } from './place';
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
  erase: eraseTool,
};
