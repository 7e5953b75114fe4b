import { LIST_ROLES } from '../../import/answers';
import { openNodes } from '../../import/interpret/nodes';
import { HEIGHT_UNITS, POWER_UNITS } from '../../import/reading';
import { takeList, wordNear } from '../../plan/edits/lists/take';
import { LIMITS } from '../../plan/limits';
import type { Plan } from '../../plan/plan';
import { ENGLISH, msg, refuse, render, type Message } from '../../text/message';
import { UsageError, type Flags, type ValuesOf } from '../command';
import { placeOptions, readInput } from '../inputs';
import { note, warnAbout } from '../print';
import { dashed } from './advice';
import { flagReaders, type FlagValues } from './read';

const column = (what: string): [string, string] => ['NAME', `Its column of ${what}, or "none".`];

export const NODE_FLAGS = {
  nodes: [
    'FILE',
    'Add a list of radios: a table, JSON, the output of meshtastic, or .qth files in a folder.',
  ],
  'nodes-within': [
    'KM',
    'Keep only its rows this near the plan. Default: all, unless it is too long or too wide.',
  ],
  'name-column': column('names'),
  'node-height-column': [
    'NAME',
    'Its column of antenna heights, or "none". Without --trees, --height-column serves too.',
  ],
  'node-height-unit': [
    HEIGHT_UNITS.join('|'),
    'The unit of those. Without --trees, --height-unit serves too.',
  ],
  'power-column': column('powers'),
  'power-unit': [POWER_UNITS.join('|'), 'The unit of powers that have none beside them.'],
  'gain-column': column('antenna gains'),
  'sensitivity-column': column('sensitivities'),
  'noise-column': column('the dB that noise costs'),
  'cable-loss-column': column('cable losses'),
  'cable-type-column': column('cable types'),
  'cable-length-column': column('cable lengths'),
  'azimuth-column': column('azimuths, which make beams'),
  'tilt-column': column('downward tilts'),
  'beamwidth-column': column('beam widths'),
  'antenna-column': column('kinds of antenna, such as omni or Yagi'),
  'station-column': column('the masts that antennas share'),
  'role-column': column('roles'),
  'device-column': column('devices'),
  'frequency-column': column("frequencies, to check against the plan's"),
} as const satisfies Flags;

type NodeFlagValues = FlagValues & ValuesOf<typeof NODE_FLAGS>;

/** Most of a public mesh has no position, and would bury the warnings. */
const MAX_SKIPPED = 20;

const BESIDE_TREES = {
  heightColumn: '--node-height-column NAME|none',
  antennaHeightUnit: `--node-height-unit ${HEIGHT_UNITS.join('|')}`,
};

const counted = ({ length }: unknown[], noun: string) => `${length} ${noun}${length === 1 ? '' : 's'}`;

function listOptions(values: NodeFlagValues) {
  /** The flag that speaks for the nodes' heights. */
  function heightFlag<Part extends 'column' | 'unit'>(part: Part) {
    const [own, plain] = [`node-height-${part}`, `height-${part}`] as const;
    return values[own] || values.trees ? own : plain;
  }
  const flags: Record<string, unknown> = values;
  const named = LIST_ROLES.flatMap((role) => {
    const name = flags[role === 'height' ? heightFlag('column') : `${dashed(role)}-column`];
    return typeof name === 'string' ? [[role, name === 'none' ? '' : name]] : [];
  });
  const { oneOf } = flagReaders(values);
  const power = oneOf(
    'power-unit',
    POWER_UNITS.map((unit) => unit.toLowerCase()),
  );
  const [options] = placeOptions(values);
  return {
    ...options,
    columns: { ...options.columns, ...Object.fromEntries(named) },
    heightUnit: oneOf(heightFlag('unit'), HEIGHT_UNITS),
    powerUnit: POWER_UNITS.find((unit) => unit.toLowerCase() === power),
  };
}

/** Checks the flags about a list of nodes, and gives the change that adds it to a plan. */
export function nodeChanges(values: NodeFlagValues): (plan: Plan) => Promise<Plan> {
  const path = values.nodes;
  if (!path) {
    const idle = Object.keys(NODE_FLAGS).find((name) => name in values);
    if (idle) throw new UsageError(`--${idle} needs --nodes FILE.`);
    return async (plan) => plan;
  }
  for (const part of ['column', 'unit'] as const)
    if (!values.trees && values[`height-${part}`] && values[`node-height-${part}`])
      throw new UsageError(`Give either --height-${part} or --node-height-${part}, not both.`);
  const options = listOptions(values);
  const withinKm = flagReaders(values).number('nodes-within', [0.01, LIMITS.spreadM / 1000]);
  return async (opened) => {
    // The flags that place it may serve the command's other files too.
    const list = await readInput(path, openNodes, options, !options.swapAxes, ({ points }) => points.length, {
      own: values.trees ? BESIDE_TREES : {},
      maxSkipped: MAX_SKIPPED,
    });
    const { plan, transmitters, receivers, near, roles, warnings, problem } = takeList(opened, list, {
      withinM: withinKm && 1000 * withinKm,
    });
    const withOption = (message: Message) => msg('{message} Option: --nodes-within KM.', { message });
    if (problem) refuse('{file}: {problem}', { file: path, problem: withOption(problem) });
    if (near && near.rows.length < list.points.length)
      warnAbout(path, [withOption(wordNear(near, list.points.length, ENGLISH))]);
    warnAbout(path, warnings);
    if (roles) note(`${path}: ${render(roles)} Option: --role-column NAME|none.`);
    const used = LIST_ROLES.filter((role) => role !== 'name' && list.columns[role])
      .map((role) => `${dashed(role).replace('-', ' ')} from "${list.columns[role]}"`)
      .join(', ');
    const counts = `${counted(transmitters, 'transmitter')}${receivers.length ? ` and ${counted(receivers, 'receiver')}` : ''}`;
    note(`${path}: ${counts}${used && `, with ${used}`}. The rest is the plan's radio.`);
    return plan;
  };
}
