// Apart from the views themselves, which would bring the models into the page.
import { msg } from '../text/message';

export const VIEWS = {
  power: { name: msg('Power') },
  bands: { name: msg('Threshold bands') },
  trees: { name: msg('Trees crossed') },
  margin: { name: msg('Margin') },
  reliability: { name: msg('Reliability') },
  server: { name: msg('Strongest transmitter') },
  heard: { name: msg('Stations heard') },
  locate: { name: msg('Locating a tag') },
  difference: { name: msg('Difference') },
};

export type ViewId = keyof typeof VIEWS;

/** These tell nothing about a lone transmitter. */
export const NETWORK_VIEWS: ViewId[] = ['server', 'heard', 'locate'];
