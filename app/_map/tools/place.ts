import { RadioReceiver, RadioTower, TreeDeciduous } from 'lucide-react';
import { msg } from '@/lib/text/message';
import { addReceivers } from '../../_store/plan/receiver-edits';
import { addTransmitter, placeTransmitter } from '../../_store/plan/transmitter-edits';
import { plantTree } from '../../_store/plan/tree-edits';
import { chooseTool } from '../../_store/workspace/store';
import type { Tool } from './tool';

export const transmitterTool: Tool = {
  name: msg('Transmitter'),
  hint: msg('Click where the transmitter stands.'),
  icon: RadioTower,
  key: 'x',
  click({ position }) {
    placeTransmitter(position);
    chooseTool('select');
  },
};

export const anotherTool: Tool = {
  ...transmitterTool,
  key: undefined,
  click({ position }) {
    addTransmitter(position);
    chooseTool('select');
  },
};

export const receiverTool: Tool = {
  name: msg('Receiver'),
  hint: msg('Click where a receiver stands.'),
  icon: RadioReceiver,
  key: 'l',
  click({ position }) {
    addReceivers([{ position }]);
    chooseTool('select');
  },
};

export const treeTool: Tool = {
  name: msg('Tree'),
  hint: msg('Click to plant a tree.'),
  icon: TreeDeciduous,
  key: 't',
  click: ({ position }) => plantTree(position),
};
