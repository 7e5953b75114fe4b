import type { WorldPart } from '../plan/world';
import { metres, msg, type Message, type Values } from '../text/message';
import type { Mosaic } from './mosaic';
import { isPassing, type Fault } from './service';

/** What went wrong with one service. */
export interface Trouble {
  part: WorldPart;
  messages: Message[];
  /** Nothing at all arrived. */
  empty: boolean;
  /** Another try may help. */
  passing: boolean;
}

const SERVICES: Record<WorldPart, (values: Values) => Message> = {
  canopy: (values) => msg('The canopy service ({host})', values),
  terrain: (values) => msg('The terrain service ({host})', values),
};

const FAULTS: Record<Fault, (values: Values) => Message> = {
  missing: (values) => msg('{service} has no tiles for {where}.', values),
  blank: (values) => msg('{service} sent blank tiles for {where}.', values),
  slow: (values) => msg('{service} was too slow to send {where}.', values),
  corrupt: (values) => msg('{service} sent damaged tiles, or tiles of another kind, for {where}.', values),
  refused: (values) => msg('{service} refused or failed to send {where}.', values),
  unreachable: (values) => msg('{service} could not be reached to fetch {where}.', values),
  unranged: (values) => msg('{service} ignores range requests, so it cannot send {where} in detail.', values),
};

export const serviceName = (part: WorldPart, host: string): Message => SERVICES[part]({ host });

export const faultNote = (part: WorldPart, host: string, fault: Fault, everywhere = true): Message =>
  FAULTS[fault]({
    service: serviceName(part, host),
    where: everywhere ? msg('this area') : msg('part of this area'),
  });

/** With `empty`, the plan took no heights from it. */
export function troubleOf(
  part: WorldPart,
  { host, mosaic }: { host: string; mosaic: Mosaic },
  empty: boolean,
): Trouble | undefined {
  const { faults, coarsestM } = mosaic;
  if (!faults.length) return undefined;
  const messages = faults.map(({ fault, count, total }) => faultNote(part, host, fault, count === total));
  if (!empty && coarsestM > mosaic.grid().pixelM)
    messages.push(
      msg('Coarser tiles, with pixels of {size}, stand in.', {
        size: metres(Number(coarsestM.toPrecision(2))),
      }),
    );
  return { part, messages, empty, passing: faults.some(({ fault }) => isPassing(fault)) };
}
