import { LIST_ROLES, type Answer, type Doubt, type ListRole } from '../../import/answers';
import {
  DEGREE_UNITS,
  DIAMETER_UNITS,
  HEIGHT_UNITS,
  POLYGON_USES,
  POWER_UNITS,
  type Reading,
} from '../../import/reading';
import { LEVEL_UNITS } from '../../plan/survey';
import { msg, type Message } from '../../text/message';

/** As it stands in a flag: `cableLoss` is `cable-loss`. */
export const dashed = (role: string): string =>
  role.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);

const LIST_COLUMNS = Object.fromEntries(
  LIST_ROLES.map((role) => [`${role}Column`, `--${dashed(role)}-column NAME|none`]),
) as Record<`${ListRole}Column`, string>;

const FLAGS: Record<Answer, string> = {
  ...LIST_COLUMNS,
  listColumns: '--power-column NAME, --gain-column NAME and the like, which "understory help nodes" lists',
  antennaHeightUnit: `--height-unit ${HEIGHT_UNITS.join('|')}`,
  powerUnit: `--power-unit ${POWER_UNITS.join('|')}`,
  degreeUnit: `--degree-unit ${DEGREE_UNITS.join('|')}`,
  crs: '--crs EPSG:N',
  origin: '--origin LAT,LON and --bearing for a plot',
  layer: '--layer NAME',
  decimalMark: '--decimal-mark point or --decimal-mark comma',
  position: '--x-column and --y-column',
  diameter: '--diameter-column NAME',
  circumference: '--circumference-column NAME',
  height: '--height-column NAME',
  diameterUnit: `--diameter-unit ${DIAMETER_UNITS.join('|')}`,
  heightUnit: `--height-unit ${HEIGHT_UNITS.join('|')}`,
  plot: '--plot NAME',
  plotColumn: '--plot-column none to read them all as one',
  plotUnit: `--plot-unit ${HEIGHT_UNITS.join('|')}`,
  polygons: `--polygons ${POLYGON_USES.join('|')}`,
  level: '--level-column NAME',
  levelUnit: `--level-unit ${LEVEL_UNITS.join('|')}`,
  emptyLevel: '--empty-level unheard',
  distance: '--distance-column NAME',
  sender: '--sender NAME',
  senderColumn: '--sender-column NAME|none',
  heard: '--transmitter NAME=ID for each',
  fromColumn: '--from-column NAME',
  toColumn: '--to-column NAME',
};

/** Other flags for some answers, or '' where a file has none. */
export type OwnFlags = Partial<typeof FLAGS>;

const flagsFor = ({ answers = [] }: Doubt, own: OwnFlags = {}) =>
  answers.map((answer) => own[answer] ?? FLAGS[answer]).filter(Boolean);

/** A reader's warning, with the flags that bear on it. */
export function warningWithFlags(message: Doubt, own?: OwnFlags): Message {
  const flags = flagsFor(message, own).join(', or ');
  return flags ? msg('{message} Option: {flags}.', { message, flags }) : message;
}

/** A reader's question, with the flags that answer it. `own` replaces some of them. */
export function questionWithFlags(
  { message, choices }: NonNullable<Reading['question']>,
  own?: OwnFlags,
): Message {
  const spelt = choices?.map(({ options }) =>
    Object.entries(options)
      .flatMap(([name, unit]) => (unit ? `--${name.replace('Unit', '-unit')} ${unit}` : []))
      .join(' '),
  );
  const flags = (spelt ?? flagsFor(message, own)).join(', or ');
  return flags ? msg('{message} Use {flags}.', { message, flags }) : message;
}
