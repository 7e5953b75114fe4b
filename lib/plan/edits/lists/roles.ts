import { excerpt, joinClauses, msg, type Message } from '../../../text/message';
import type { Device, Plan } from '../../plan';
import { deviceName } from '../../presets/devices';
import type { ListedRadio, Mesh, RadioList } from './listed';

/** What a row becomes in the plan. */
export interface Use {
  as: 'transmitter' | 'receiver';
  relays?: false;
  /** The id of one of the plan's devices. */
  device?: string;
  /** Whether its role or its device meant anything. */
  known: boolean;
}

/** By their numbers in each firmware. */
const MESH_ROLES: Record<Mesh, string[]> = {
  meshtastic: [
    'client',
    'client mute',
    'router',
    'router client',
    'repeater',
    'tracker',
    'sensor',
    'tak',
    'client hidden',
    'lost and found',
    'tak tracker',
    'router late',
    'client base',
  ],
  meshcore: ['', 'companion', 'repeater', 'room server', 'sensor'],
};
const MESHCORE_WORDS = /^(companion( radio)?|chat( node)?|room( ?server)?)$/;
const MESHTASTIC_WORDS = /^(client \w+|router (client|late)|tak( tracker)?|lost and found)$/;
/** In Meshtastic every other role rebroadcasts. In MeshCore only a repeater does. */
const SILENT = {
  meshtastic: /^(client )?mute$/,
  meshcore: /^(companion( radio)?|chat( node)?|room( ?server)?|sensor|client|cli|sens)$/,
};

/** The words for each kind of radio. Most kinds are the ids of the presets' devices. */
const KINDS = Object.entries({
  repeater: /^(repeater|rep|rpt|relay|base( station)?|repetidora?)$/,
  gateway: /^(gateway|gw|concentrator|concentrador)$/,
  node: /^node$/,
  'tag-station': /^(tag|listening|receiving) station$/,
  transmitter: /^(transmitter|tx|station|router|client|transmissor|estacao)$/,
  handheld: /^(hand ?held|portable|ht|walkie talkie|portatil)( radio)?$/,
  vehicle: /^(vehicle|mobile|car|truck|veiculo|movel|viatura)( radio)?$/,
  tag: /^(tag|collar|colar)$/,
  sensor: /^(sensor( node)?|sensore|end ?(device|node)|mote|dispositivo final)$/,
  receiver: /^(receiver|rx|receptor)$/,
});
const END_KINDS = ['handheld', 'vehicle', 'tag', 'receiver'];

const plain = (text = ''): string =>
  text
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .replace(/([a-z])(?=[A-Z])/g, '$1 ')
    .toLowerCase()
    .replace(/[\s_-]+/g, ' ')
    .trim();

const kindOf = (word: string) =>
  KINDS.find(([, words]) => words.test(word) || words.test(word.replace(/s$/, '')))?.[0];

function meshOfRoles(words: string[]): Mesh | undefined {
  if (words.some((word) => MESHCORE_WORDS.test(word))) return 'meshcore';
  const hasBoth = words.includes('client') && words.includes('router');
  return hasBoth || words.some((word) => MESHTASTIC_WORDS.test(word)) ? 'meshtastic' : undefined;
}

/** A number stands for the role that the mesh gives it. */
const spelt = (role: string | undefined, mesh?: Mesh): string | undefined =>
  (mesh && /^\d+$/.test(role ?? '') && MESH_ROLES[mesh][Number(role)]) || role;

/** How the rows of one list are used in a plan, and how to say so. `asReceivers` leaves only their devices to find. */
export function rolesIn(plan: Plan, list: RadioList, asReceivers: boolean) {
  const devices = plan.devices ?? [];
  const written = new Set(list.points.flatMap(({ role, device }) => [role, device]));
  const words = [...written].map(plain);
  const mesh = list.mesh ?? meshOfRoles(words);
  const has = (id: string) => devices.some((device) => device.id === id);
  const hasGateways = words.some((word) => kindOf(word) === 'gateway') || (has('sensor') && has('gateway'));

  const deviceFor = (word: string): Device | undefined =>
    devices.find(({ id }) => plain(id) === word) ?? devices.find(({ id }) => id === kindOf(word));

  /** One of the user's own is an end device if it is carried, or serves only as the plan's receiver. */
  const isEndDevice = ({ id, carried = 'clear' }: Device) =>
    carried !== 'clear' ||
    id === 'tracker' ||
    (plan.receiver.device === id && !plan.transmitters.some(({ device }) => device === id));

  function findUse(role: string, model: string): Use {
    const found = deviceFor(model) ?? deviceFor(role);
    // A mesh's tracker sends its position, and is no tracking receiver.
    const device = mesh && found?.powerDbm === undefined ? undefined : found;
    const word = kindOf(role) ? role : model;
    const kind = kindOf(word);
    const known = Boolean(kind ?? device);
    if (asReceivers) return { as: 'receiver', device: device?.id, known };
    if (mesh) {
      const silent = SILENT[mesh].test(role) || SILENT.meshtastic.test(role);
      const relays = silent ? false : undefined;
      return {
        as: 'transmitter',
        relays,
        device: device?.id,
        known: known || silent || MESH_ROLES[mesh].includes(role),
      };
    }
    const isEnd =
      kind === 'sensor'
        ? hasGateways || !word.startsWith('sensor')
        : kind
          ? END_KINDS.includes(kind)
          : device && isEndDevice(device);
    return { as: isEnd ? 'receiver' : 'transmitter', device: device?.id, known: known || role === 'tracker' };
  }

  const uses = new Map<string, Use>();
  function lookUp({ role, device }: ListedRadio): Use {
    const key = `${role}\n${device}`;
    if (!uses.has(key)) uses.set(key, findUse(plain(spelt(role, mesh)), plain(device)));
    return uses.get(key)!;
  }

  function describe(rows: ListedRadio[]): { taken?: Message; unknown?: Message } {
    const groups = new Map<string, { use: Use; words: Set<string>; count: number }>();
    const unknown = new Set<string>();
    for (const row of rows) {
      const [use, word] = [lookUp(row), spelt(row.role, mesh) ?? row.device];
      if (word === undefined) continue;
      if (row.device && !deviceFor(plain(row.device)) && !kindOf(plain(row.device))) unknown.add(row.device);
      if (!use.known) unknown.add(word);
      if (!use.known || (asReceivers && !use.device)) continue;
      const key = [use.as, use.relays, use.device].join();
      const group = groups.get(key) ?? groups.set(key, { use, words: new Set(), count: 0 }).get(key)!;
      group.words.add(word);
      group.count++;
    }
    const clauses = [...groups.values()].map(({ use, words, count }) =>
      msg('{roles} ({count}) as {use}', { roles: someOf(words), count, use: wordUse(use) }),
    );
    return {
      taken: clauses.length ? msg('Roles: {uses}.', { uses: joinClauses(clauses) }) : undefined,
      unknown: unknown.size
        ? msg('Roles or devices that are not known, and change nothing: {names}.', { names: someOf(unknown) })
        : undefined,
    };
  }

  return { lookUp, describe };
}

const MAX_NAMED = 8;

const someOf = (words: Set<string>): string =>
  [...words].slice(0, MAX_NAMED).map(excerpt).join(', ') + (words.size > MAX_NAMED ? ', …' : '');

function wordUse({ as, relays, device }: Use): Message {
  const stations = relays === false ? msg('transmitters that do not relay') : msg('transmitters that relay');
  const use = as === 'receiver' ? msg('receivers') : stations;
  return device ? msg('{use}, with the device "{device}"', { use, device: deviceName(device) }) : use;
}
