// What a crew must build, and where.
import { roundPosition } from '../../geo/clip';
import { bearingDeg, distanceM, type Position } from '../../geo/frame';
import { elevationReader } from '../../geo/raster';
import { canopyAt } from '../../land/forest-facts';
import type { Land } from '../../land/land';
import type { ResolvedPlan } from '../../land/resolve';
import { withoutConditions } from '../../land/scenarios/cases';
import { predictLinks } from '../../links/links';
import { wholeReceiver } from '../../plan/devices';
import { receiverGear, transmitterGear } from '../../plan/gear';
import { shownTransmitters, type Plan, type RadioInUse, type Transmitter } from '../../plan/plan';
import { groupStations, stationName } from '../../plan/stations';
import type { Antenna } from '../../radio/antenna-types';
import { cableRunDb, sends, type RadioGear } from '../../radio/budget';
import { cableLengthM, type Cable } from '../../radio/fittings';
import { round } from '../../text/numbers';

export interface ScheduledAntenna {
  id: string;
  device?: string;
  heightM: number;
  type: Antenna['type'];
  /** The name of an imported pattern. */
  pattern?: string;
  gainDbi: number;
  /** None if it only listens. */
  powerDbm?: number;
  frequencyMHz: number;
  /** From true north. A receiver has that of its station, and an antenna that is alike all round has none. */
  bearingDeg?: number;
  /** Positive down. */
  tiltDeg?: number;
  /** The station that it is aimed at. */
  facing?: string;
  cableType?: Cable['type'];
  cableM?: number;
  /** With the connectors. */
  cableLossDb: number;
}

export interface ScheduledSite {
  name: string;
  kind: 'station' | 'receiver';
  position: Position;
  /** Each is left out where the plan does not know it. */
  groundM?: number;
  canopyM?: number;
  /** Set if that canopy is a guess, and not measured, listed or drawn. */
  canopyAssumed?: true;
  /** The height of its highest antenna. */
  mastM: number;
  inTree?: true;
  antennas: ScheduledAntenna[];
}

/** A backhaul whose bearing is this near to that of another station is aimed at it. */
const AIMED_DEG = 1;
/** A receiver this near to its station has no bearing from it. */
const BESIDE_M = 1;

function siteFinder(land: Land) {
  const ground = land.scenery.bareGround();
  const groundAt = ground ? elevationReader(ground) : () => NaN;
  return (position: Position) => {
    const [groundM, { heightM, source }] = [groundAt(position), canopyAt(land, position)];
    return {
      position: roundPosition(position),
      groundM: Number.isNaN(groundM) ? undefined : round(groundM, 1),
      canopyM: source === 'open' ? undefined : round(heightM, 1),
      ...((source === 'guessed' || source === 'missing') && { canopyAssumed: true as const }),
    };
  };
}

const describeGear = ({ id, device }: RadioInUse & { id: string }, gear: RadioGear) => ({
  id,
  device,
  heightM: gear.heightM,
  gainDbi: gear.gainDbi,
  powerDbm: sends(gear) ? gear.powerDbm : undefined,
  cableType: gear.cable?.type,
  cableM: gear.cable && round(cableLengthM(gear.cable, gear.heightM), 1),
  cableLossDb: round(gear.cableLossDb + cableRunDb(gear), 1),
});

function describeAntenna(plan: Plan, own: Transmitter): ScheduledAntenna {
  const { antenna, backhaulMHz } = own;
  const aimed = antenna && (antenna.type === 'beam' || antenna.type === 'pattern' || antenna.tiltDeg !== 0);
  const offDeg = ({ position }: Transmitter) =>
    Math.abs(((bearingDeg(own.position, position) - antenna!.bearingDeg + 900) % 360) - 180);
  const [partner] = (aimed && backhaulMHz ? shownTransmitters(plan) : [])
    .filter((each) => each.backhaulMHz === backhaulMHz && stationName(each) !== stationName(own))
    .filter((each) => offDeg(each) < AIMED_DEG)
    .sort((a, b) => offDeg(a) - offDeg(b));
  return {
    ...describeGear(own, transmitterGear(plan, own)),
    type: antenna?.type ?? 'omni',
    pattern: antenna?.type === 'pattern' ? antenna.pattern.name : undefined,
    frequencyMHz: backhaulMHz ?? plan.radio.frequencyMHz,
    ...(aimed && { bearingDeg: round((antenna.bearingDeg + 360) % 360, 1), tiltDeg: antenna.tiltDeg }),
    facing: partner && stationName(partner),
  };
}

/** The stations of the design on show, with the forest as it is today. */
export function scheduleStations(resolved: ResolvedPlan): ScheduledSite[] {
  const { plan, land } = withoutConditions(resolved);
  const siteAt = siteFinder(land);
  return [...groupStations(shownTransmitters(plan))].map(([name, mast]) => ({
    name,
    kind: 'station',
    ...siteAt(mast[0].position),
    mastM: Math.max(...mast.map(({ heightM }) => heightM)),
    ...(mast.some(({ inTree }) => inTree) && { inTree: true }),
    antennas: mast.map((own) => describeAntenna(plan, own)),
  }));
}

function scheduleReceivers(resolved: ResolvedPlan): ScheduledSite[] {
  const built = withoutConditions(resolved);
  const { plan, land, transmitters } = built;
  const [siteAt, links] = [siteFinder(land), predictLinks(built)];
  return plan.receivers.map((each, i) => {
    const own = wholeReceiver(plan, each);
    const { frequencyMHz } = plan.radio;
    const server = transmitters.find(({ id }) => id === links[i].transmitter);
    const aim = server &&
      distanceM(own.position, server.position) > BESIDE_M && {
        bearingDeg: round(bearingDeg(own.position, server.position), 1) % 360,
        facing: server.station,
      };
    return {
      name: own.id,
      kind: 'receiver',
      ...siteAt(own.position),
      mastM: own.heightM,
      antennas: [
        { ...describeGear(own, receiverGear(own, frequencyMHz)), type: 'omni', frequencyMHz, ...aim },
      ],
    };
  });
}

/** The stations, and then the named receivers. */
export const scheduleSites = (resolved: ResolvedPlan): ScheduledSite[] => [
  ...scheduleStations(resolved),
  ...scheduleReceivers(resolved),
];
