import { withoutEmpty } from '../../plan/devices';
import { parseProject } from '../../plan/file/parse';
import { RANGES } from '../../plan/limits';
import { USUAL_PAYLOAD_BYTES } from '../../plan/network';
import { LINKED_BY, type Plan, type Route } from '../../plan/plan';
import { UsageError, wholeNumber, type Flags, type ValuesOf } from '../command';
import { flagReaders } from './read';

export const NETWORK_FLAGS = {
  routes: ['FILE', "Lines to be covered, as well as the project's routes."],
  'route-device': ['NAME', "The device on the routes of a file. Default: the project's receiver."],
  'route-height': ['M', "Its height above the ground. Default: the device's."],
  'linked-by': [
    LINKED_BY.join('|'),
    'How stations reach each other. With "none", each has a connection of its own.',
  ],
  'hop-limit': ['N', 'How many stations may pass one message on. Default: 3 for Meshtastic.'],
  payload: ['BYTES', `The size of a LoRaWAN message, for its airtime. Default: ${USUAL_PAYLOAD_BYTES}.`],
} as const satisfies Flags;

/**
 * Checks the flags, and gives their change to a plan that has its devices. `added` is how many of its routes, at the end
 * of the list, came from files.
 */
export function networkChanges(values: ValuesOf<typeof NETWORK_FLAGS>): (plan: Plan, added: number) => Plan {
  const { number, oneOf } = flagReaders(values);
  const whole = (name: 'hop-limit' | 'payload', range: readonly [number, number]) =>
    values[name] === undefined ? undefined : wholeNumber(values[name], `--${name}`, ...range);
  const network = withoutEmpty({
    linkedBy: oneOf('linked-by', LINKED_BY),
    hopLimit: whole('hop-limit', RANGES.hopLimit),
    payloadBytes: whole('payload', RANGES.payloadBytes),
  });
  const radio: Partial<Route> = withoutEmpty({
    device: values['route-device'],
    heightM: number('route-height', RANGES.antennaHeightM),
  });
  const [setsNetwork, setsRadio] = [network, radio].map((given) => Object.keys(given).length > 0);
  return (plan, added) => {
    if (setsRadio && !added)
      throw new UsageError(
        `--route-${radio.device ? 'device' : 'height'} needs a file of lines, as --routes FILE.`,
      );
    if (!setsNetwork && !setsRadio) return plan;
    return parseProject({
      ...plan,
      ...(setsNetwork && { network: { ...plan.network, ...network } }),
      routes: plan.routes?.map((route, i, { length }) =>
        i < length - added ? route : { ...route, ...radio },
      ),
    });
  };
}
