import { sameContent } from '../../threads/bulk';
import { deviceNamed, valuesOf, withoutEmpty } from '../devices';
import { COVER_MODEL, usesCover } from '../models';
import { servingTransmitters, type Plan, type Transmitter } from '../plan';
import { nearestRadioPreset, RADIO_PRESETS, type RadioPresetId, type Radios } from '../presets/radios';
import { chooseRadio, radioOf } from './transmitters';

const NO_FITTINGS = { device: undefined, only: undefined, cable: undefined, carried: undefined };

/** Gives every radio the values of its kind among these, or else those of the usual station or receiver. */
function refitted(plan: Plan, radios: Radios): Plan {
  const { radio, devices, transmitter, receiver, thresholdsDbm } = radios;
  const known = (id?: string) => deviceNamed(radios, id);
  const before = nearestRadioPreset(plan);
  // A station of the old radios' usual kind becomes one of the new radios' usual kind.
  const usual = [transmitter.device, before && RADIO_PRESETS[before].transmitter.device];
  function refit(each: Transmitter): Transmitter {
    if (each.backhaulMHz) return withoutEmpty({ ...each, device: undefined });
    const device = usual.includes(each.device) ? undefined : known(each.device);
    const values = device ? valuesOf(device) : transmitter;
    const isOwn = each.sensitivityDbm !== deviceNamed(plan, each.device)?.sensitivityDbm;
    return withoutEmpty({
      ...each,
      ...NO_FITTINGS,
      ...values,
      antenna: each.antenna ?? values.antenna,
      sensitivityDbm: isOwn ? each.sensitivityDbm : values.sensitivityDbm,
    });
  }
  return withoutEmpty({
    ...plan,
    radio,
    devices,
    thresholdsDbm,
    transmitters: plan.transmitters.map(refit),
    receiver: withoutEmpty({ ...receiver, noiseDb: plan.receiver.noiseDb }),
    receivers: plan.receivers.map((each) => withoutEmpty({ ...each, device: known(each.device)?.id })),
    routes: plan.routes?.map((each) => withoutEmpty({ ...each, device: known(each.device)?.id })),
  });
}

/** Fills in the devices, every transmitter and the receiver. Antennas keep their shape and aim, and terrain stays in use. */
export function applyRadioPreset(plan: Plan, id: RadioPresetId): Plan {
  const preset = RADIO_PRESETS[id];
  const ground = plan.ground === 'terrain' ? 'terrain' : preset.ground;
  return { ...refitted(plan, preset), model: preset.model, ground };
}

/** Puts back what tells the transmitters of one kind apart, a cable that the user chose, and masts that were raised above `usualM`. */
function withOwnValues(before: Plan, after: Plan, usualM = Infinity): Plan {
  const unlike = new Map(
    [...new Set(before.transmitters.map(({ device }) => device))].map((device) => {
      const [first, ...others] = before.transmitters.filter(
        (each) => each.device === device && !each.backhaulMHz,
      );
      const keys = ['powerDbm', 'gainDbi', 'cableLossDb', 'heightM', 'carried'] as const;
      return [device, keys.filter((key) => others.some((each) => each[key] !== first[key]))];
    }),
  );
  const transmitters = before.transmitters.map((own, i) =>
    withoutEmpty({
      ...after.transmitters[i],
      ...Object.fromEntries(unlike.get(own.device)!.map((key) => [key, own[key]])),
      ...(!sameContent(own.cable, deviceNamed(before, own.device)?.cable) && { cable: own.cable }),
      ...(own.heightM > usualM && { heightM: own.heightM }),
    }),
  );
  return { ...after, transmitters };
}

/** A preset's height is only a typical one, so a mast that the user raised stays. */
export function withRadioPreset(plan: Plan, id: RadioPresetId): Plan {
  const before = nearestRadioPreset(plan);
  return withOwnValues(plan, applyRadioPreset(plan, id), before && RADIO_PRESETS[before].transmitter.heightM);
}

/** The radios of a plan, to keep for others. The transmitter is the one with that id, or else the first. */
export function extractRadios(plan: Plan, id?: string): Radios | undefined {
  const { radio, devices, receiver, thresholdsDbm } = plan;
  const serving = servingTransmitters(plan);
  const from = serving.find((each) => each.id === id) ?? serving.at(0);
  if (!from) return undefined;
  // The rest belongs to the site.
  const { antenna: _, noiseDb: __, relays: ___, ...transmitter } = radioOf(from);
  return {
    radio,
    devices,
    receiver: withoutEmpty({ ...receiver, noiseDb: undefined }),
    thresholdsDbm,
    transmitter,
  };
}

/** As with a preset of a real radio, the plan moves to the model and the ground that suit any frequency. */
export const withRadios = (plan: Plan, radios: Radios): Plan =>
  withOwnValues(plan, {
    ...refitted(plan, radios),
    model: usesCover(plan) ? plan.model : { id: COVER_MODEL },
    ground: plan.ground === 'none' ? 'flat' : plan.ground,
  });

/** For another setting of the modem: the thresholds, and every other sensitivity on its channel, move as far. */
export function withSensitivity(plan: Plan, sensitivityDbm: number): Plan {
  const moved = (levelDbm: number) => levelDbm + sensitivityDbm - plan.receiver.sensitivityDbm;
  const retuned = <Each extends { sensitivityDbm?: number }>(each: Each): Each =>
    each.sensitivityDbm === undefined ? each : { ...each, sensitivityDbm: moved(each.sensitivityDbm) };
  return {
    ...plan,
    ...(plan.devices && { devices: plan.devices.map(retuned) }),
    receiver: { ...plan.receiver, sensitivityDbm },
    receivers: plan.receivers.map(retuned),
    thresholdsDbm: plan.thresholdsDbm.map(moved),
    transmitters: plan.transmitters.map((each) => (each.backhaulMHz ? each : retuned(each))),
  };
}

/** 5 W, which is the most that a handheld sends. */
const HANDHELD_DBM = 37;

/** A first guess at a receiver's power: that of the preset's, or a handheld's, and never more than the station's. */
export function likelyPowerDbm(plan: Plan): number {
  const preset = nearestRadioPreset(plan);
  const usualDbm = (preset && RADIO_PRESETS[preset].receiver.powerDbm) ?? HANDHELD_DBM;
  return Math.min(usualDbm, chooseRadio(plan).powerDbm);
}

/** A one-way plan whose receiver now talks back. */
export const withWayBack = (plan: Plan): Plan => ({
  ...plan,
  receiver: { ...plan.receiver, powerDbm: likelyPowerDbm(plan) },
});
