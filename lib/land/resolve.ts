import type { Position } from '../geo/frame';
import { planExtent } from '../plan/extent';
import { receiverGear, receiverGearFinder, transmitterGear } from '../plan/gear';
import { offsetFinder } from '../plan/learned';
import {
  activeCalibration,
  shownTransmitters,
  sitingOf,
  type Calibration,
  type Plan,
  type Scenario,
  type Siting,
  type Transmitter,
} from '../plan/plan';
import { mustBeCovered, namedRoutes, routeRadio } from '../plan/routes';
import { withConditions } from '../plan/scenarios/conditions';
import { scenarioNamed, withDesign } from '../plan/scenarios/design';
import { withEditIn } from '../plan/scenarios/edits';
import { withGrownData } from '../plan/scenarios/growth';
import { stationName } from '../plan/stations';
import { waysOf, type Direction, type RadioGear } from '../radio/budget';
import { fingerprint } from '../threads/bulk';
import type { End, Radio, Transceiver } from './ends';
import type { Land } from './land';
import { Lands } from './lands';

/** A route that must be covered. `index` is its place among the plan's. */
export interface ResolvedRoute {
  index: number;
  name: string;
  line: Position[];
  gear: RadioGear;
}

/** A plan as the engine takes it: its land, and its radios with every default filled in. */
export interface ResolvedPlan extends Pick<
  Plan,
  'fadeMarginDb' | 'spreadDb' | 'grid' | 'areas' | 'mastAreas'
> {
  land: Land;
  /** Those on show. */
  transmitters: Transceiver[];
  hidden: Transceiver[];
  receivers: Radio[];
  routes: ResolvedRoute[];
  /** Set for a map of where tags can be located: the spots on flights from which they are listened for. */
  flightSpots?: Transceiver[];
  /** The radio at any other place, such as a cell of the map. */
  receiver: RadioGear;
  /** What maps and points show. It is always one that the receiver has. Links follow all the ways that they need. */
  direction: Direction;
  siting: Siting;
  /** Only if it is the model's. Whether it is `outdated` is as last recorded, until `withCalibrationChecked` has looked. */
  calibration?: Calibration;
  /** As its scenario makes it, for wording. No prediction reads it. */
  plan: Plan;
  /** As it is stored, with all its scenarios. */
  stored: Plan;
  scenario?: Scenario;
  /** What it was resolved with, for the plan's other scenarios. */
  lands: Lands;
  /** Only for a search that must hold in all scenarios: the stations that each takes down. */
  outages?: string[][];
}

/** A receiver of the plan's kind at some place. */
export const listenerAt = (
  receiver: RadioGear,
  { id = '', position, heightM = receiver.heightM }: Partial<End> & Pick<End, 'position'>,
): Radio => ({ id, position, ...receiver, heightM });

const withOffset = (gear: RadioGear, offsetDb?: number): RadioGear =>
  offsetDb ? { ...gear, offsetDb } : gear;

/** A plan's antennas, with every default filled in. */
function resolveTransmitters(plan: Plan): Pick<ResolvedPlan, 'transmitters' | 'hidden'> {
  const stationOf = new Map(plan.transmitters.map((each) => [each.id, stationName(each)]));
  const relays = new Set(plan.transmitters.filter(({ fedBy }) => fedBy !== undefined).map(stationName));
  const offsetOf = offsetFinder(activeCalibration(plan)?.radios);
  function toNode(own: Transmitter): Transceiver {
    const { id, position, fedBy, backhaulMHz } = own;
    const station = stationName(own);
    return {
      id,
      position,
      ...withOffset(transmitterGear(plan, own), offsetOf(own)),
      station,
      backhaulMHz,
      fedBy: fedBy === undefined ? undefined : { id: fedBy, station: stationOf.get(fedBy) ?? fedBy },
      relayed: relays.has(station),
      relays: own.relays,
    };
  }
  return {
    transmitters: shownTransmitters(plan).map(toNode),
    hidden: plan.transmitters.filter(({ hidden }) => hidden).map(toNode),
  };
}

/** Each resolved plan owns what it remembers. Versions that are resolved with the same `lands` share what they have in common. */
export function resolvePlan(stored: Plan, lands = new Lands(), scenario?: Scenario): ResolvedPlan {
  const plan = withConditions(
    withGrownData(withDesign(stored, scenario), scenario?.years, lands.grown),
    scenario,
  );
  const land = lands.of(plan);
  lands.keep(land, scenario?.name, stored);
  const { radio, fadeMarginDb, spreadDb, grid, areas, mastAreas } = plan;
  const calibration = activeCalibration(plan);
  const { receiverDb, radios } = calibration ?? {};
  const receiver = withOffset(receiverGear(plan.receiver, radio.frequencyMHz), receiverDb);
  const offsets = radios?.filter((each) => each.receiver);
  return {
    land,
    ...resolveTransmitters(plan),
    receivers: lands.receivers.get(
      plan.receivers,
      fingerprint([plan.receiver, plan.devices, radio, receiverDb, offsets]),
      () => {
        const [gearOf, offsetOf] = [receiverGearFinder(plan), offsetFinder(offsets, true)];
        return plan.receivers.map((each) =>
          listenerAt(withOffset(gearOf(each), offsetOf(each) ?? receiverDb), each),
        );
      },
    ),
    routes: namedRoutes(plan).flatMap((route, index) => {
      const gear = withOffset(receiverGear(routeRadio(plan, route), radio.frequencyMHz), receiverDb);
      return mustBeCovered(plan, route) ? { index, name: route.name, line: route.line, gear } : [];
    }),
    receiver,
    direction: waysOf(receiver) === 'back' ? 'back' : 'out',
    fadeMarginDb,
    spreadDb,
    grid,
    areas,
    mastAreas,
    siting: sitingOf(plan),
    calibration,
    plan,
    stored,
    scenario,
    lands,
  };
}

/** The same plan with other transmitters, on the land that it would then have. */
export function withStations(resolved: ResolvedPlan, transmitters: Transmitter[]): ResolvedPlan {
  const plan = { ...resolved.plan, transmitters };
  const land = transmitters.length ? resolved.land.with({ origin: planExtent(plan).origin }) : resolved.land;
  return { ...resolved, ...resolveTransmitters(plan), land, plan };
}

/** With what a check of its calibration found. */
export const withOutdated = (resolved: ResolvedPlan, outdated: Calibration['outdated']): ResolvedPlan => ({
  ...resolved,
  calibration: resolved.calibration && { ...resolved.calibration, outdated },
});

/** With its maps in another direction. A receiver that works one way keeps that one. */
export const withDirection = (resolved: ResolvedPlan, direction?: Direction): ResolvedPlan =>
  direction && waysOf(resolved.receiver) === 'both' ? { ...resolved, direction } : resolved;

/** The antennas that serve receivers. */
export const serving = (transmitters: Transceiver[]): Transceiver[] =>
  transmitters.filter(({ backhaulMHz }) => !backhaulMHz);

/** The plan that an edit starts from: with the design on show, but not its scenario's conditions. */
export const designOf = ({ stored, scenario }: ResolvedPlan): Plan => withDesign(stored, scenario);

/** The same scenario, after an edit of `designOf`. */
export function withEdit(resolved: ResolvedPlan, edited: Plan): ResolvedPlan {
  const { lands, scenario } = resolved;
  const stored = withEditIn(resolved.stored, scenario?.name, edited, false);
  return resolvePlan(stored, lands, scenarioNamed(stored, scenario?.name));
}
