import { MapPin, RadioReceiver, RadioTower, TreeDeciduous } from 'lucide-react';
import { msg } from '@/lib/text/message';
import { addCandidates } from '../../_store/plan/candidate-edits';
import { addReceivers } from '../../_store/plan/receiver-edits';
import { addTransmitter, placeTransmitter } from '../../_store/plan/transmitter-edits';
import { plantTree } from '../../_store/plan/tree-edits';
import { chooseTool } from '../../_store/workspace/store';
import type { Tool } from './tool';

export const transmitterTool: Tool = {
  name: msg('Transmitter'),
  hint: msg('Mark where the transmitter stands.'),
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

/** The first of the two marks that make a link. */
export const firstRadioTool: Tool = {
  ...anotherTool,
  hint: msg('Pick your radio, then mark where the first one stands.'),
  click({ position }) {
    placeTransmitter(position);
    chooseTool('receiver');
  },
};

export const receiverTool: Tool = {
  name: msg('Receiver'),
  hint: msg('Mark where the other radio stands.'),
  icon: RadioReceiver,
  key: 'l',
  click({ position }) {
    addReceivers([{ position }]);
    chooseTool('select');
  },
};

export const candidateTool: Tool = {
  name: msg('Candidate site'),
  hint: msg('Mark each place where you could put a station.'),
  icon: MapPin,
  click: ({ position }) => addCandidates([{ position }]),
};

export const treeTool: Tool = {
  name: msg('Tree'),
  hint: msg('Mark a spot to plant a tree.'),
  icon: TreeDeciduous,
  key: 't',
  click: ({ position }) => plantTree(position),
};
