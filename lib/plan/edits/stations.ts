import { nameGiver } from '../names';
import type { Plan, Transmitter } from '../plan';
import { antennasWith, stationName } from '../stations';
import { facing } from './backhaul-aim';
import { radioOf, type StationRadio } from './transmitters';

const named = ({ transmitters }: Plan, id: string): Transmitter =>
  transmitters.find((each) => each.id === id)!;

/** Puts an antenna on a transmitter's mast, after the others there. */
function withMounted(
  plan: Plan,
  beside: Transmitter,
  name: string,
  radio: StationRadio & { fedBy?: string },
): Plan {
  const station = stationName(beside);
  const added = { id: nameGiver('', plan.transmitters)(name), position: beside.position, ...radio, station };
  const at = plan.transmitters.findLastIndex((each) => stationName(each) === station) + 1;
  return { ...plan, transmitters: plan.transmitters.toSpliced(at, 0, added) };
}

const QUARTER_TURN_DEG = 90;

/** Another antenna like this one on its mast. If it has a bearing, it faces a quarter turn on from the last. */
export function withAntennaAdded(plan: Plan, id: string): Plan {
  const like = named(plan, id);
  const mast = antennasWith(plan.transmitters, like);
  const { bearingDeg = 0 } =
    mast.findLast(({ backhaulMHz }) => backhaulMHz === like.backhaulMHz)!.antenna ?? {};
  const antenna = like.antenna && { ...like.antenna, bearingDeg: (bearingDeg + QUARTER_TURN_DEG) % 360 };
  return withMounted(plan, like, `${stationName(like)}.${mast.length + 1}`, { ...radioOf(like), antenna });
}

const beam = (beamwidthDeg: number) =>
  ({ type: 'beam', bearingDeg: 0, tiltDeg: 0, beamwidthDeg, frontToBackDb: 20 }) as const;

/** Typical of a UHF link radio with a Yagi, and of a 5.8 GHz bridge, which is its own antenna. */
const BACKHAULS: Record<'uhf' | 'bridge', Omit<StationRadio, 'heightM'>> = {
  uhf: {
    ...{ backhaulMHz: 460, powerDbm: 37, sensitivityDbm: -116, gainDbi: 10, cableLossDb: 0 },
    antenna: beam(50),
    cable: { type: 'lmr-400', extraM: 3 },
  },
  bridge: {
    backhaulMHz: 5800,
    powerDbm: 20,
    sensitivityDbm: -90,
    gainDbi: 16,
    cableLossDb: 0,
    antenna: beam(25),
  },
};

const VHF_TO_MHZ = 300;

/** The radio of a further backhaul: like the plan's first, or else one that suits its band. */
export function backhaulRadio(plan: Plan): Omit<StationRadio, 'heightM'> {
  const own = plan.transmitters.find(({ backhaulMHz }) => backhaulMHz);
  return own ? radioOf(own) : BACKHAULS[plan.radio.frequencyMHz < VHF_TO_MHZ ? 'uhf' : 'bridge'];
}

/** Puts an antenna on each of two masts, facing the other. With `fed`, the first takes its feed by them. `word` ends their names. */
export function withBackhaulPair(plan: Plan, id: string, otherId: string, word: string, fed: boolean): Plan {
  const [own, other] = [named(plan, id), named(plan, otherId)];
  const radio = backhaulRadio(plan);
  function mount(onto: Plan, beside: Transmitter, far: Transmitter, fedBy?: string): Plan {
    const { antenna } = facing({ ...beside, antenna: radio.antenna }, far);
    const added = { ...radio, heightM: beside.heightM, antenna, fedBy };
    return withMounted(onto, beside, `${stationName(beside)} ${word}`, added);
  }
  const half = mount(plan, other, own);
  return mount(half, own, other, fed ? antennasWith(half.transmitters, other).at(-1)!.id : undefined);
}

/** Makes one station a relay of another over a backhaul, in place of any feed that it had. */
export function withBackhaul(plan: Plan, id: string, feederId: string, word: string): Plan {
  const station = stationName(named(plan, id));
  const transmitters = plan.transmitters.map((each) =>
    stationName(each) === station ? { ...each, fedBy: undefined } : each,
  );
  return withBackhaulPair({ ...plan, transmitters }, id, feederId, word, true);
}

/** Another frequency for a backhaul antenna, for the one that feeds it and for those that either feeds. */
export function withBackhaulTuned(plan: Plan, id: string, backhaulMHz: number): Plan {
  const { fedBy, backhaulMHz: wasMHz } = named(plan, id);
  const isOfLink = (each: Transmitter) =>
    each.backhaulMHz === wasMHz &&
    [each.id, each.fedBy].some((name) => name && (name === id || name === fedBy));
  return {
    ...plan,
    transmitters: plan.transmitters.map((each) => (isOfLink(each) ? { ...each, backhaulMHz } : each)),
  };
}
