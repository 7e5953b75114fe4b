import { msg, refuse, type Message } from '../../text/message';

export const refuseNoData = (): never =>
  refuse('Every pixel of this raster is marked as no data. Check the export.');

export const impossibleNote = (count: number): Message =>
  msg('Pixels left out for holding impossible heights: {count}.', { count });

export const bandsNote = (count: number): Message =>
  msg('The raster has {count} bands. The first was read as heights.', { count });
