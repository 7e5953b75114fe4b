import { COVER_MODEL, usesCover } from '../models';
import type { Plan } from '../plan';
import {
  applyRadioPreset,
  nearestRadioPreset,
  RADIO_PRESETS,
  type RadioPresetId,
  type Radios,
} from '../presets/radios';

/** Puts back what tells the plan's transmitters apart, and masts that were raised above `usualM`. */
function withOwnValues(before: Plan, after: Plan, usualM = Infinity): Plan {
  const [first] = before.transmitters;
  const unlike = (['powerDbm', 'gainDbi', 'cableLossDb', 'heightM'] as const).filter((key) =>
    before.transmitters.some((each) => each[key] !== first[key]),
  );
  const transmitters = before.transmitters.map((own, i) => ({
    ...after.transmitters[i],
    ...Object.fromEntries(unlike.map((key) => [key, own[key]])),
    ...(own.heightM > usualM && { heightM: own.heightM }),
  }));
  return { ...after, transmitters };
}

/** A preset's height is only a typical one, so a mast that the user raised stays. */
export function withRadioPreset(plan: Plan, id: RadioPresetId): Plan {
  const before = nearestRadioPreset(plan);
  return withOwnValues(plan, applyRadioPreset(plan, id), before && RADIO_PRESETS[before].transmitter.heightM);
}

/** The radios of a plan, to keep for others. The transmitter is the one with that id, or else the first. */
export function extractRadios(plan: Plan, id?: string): Radios | undefined {
  const { radio, receiver, thresholdsDbm, transmitters } = plan;
  const from = transmitters.find((each) => each.id === id) ?? transmitters[0];
  if (!from) return undefined;
  const { heightM, powerDbm, gainDbi, cableLossDb } = from;
  return { radio, receiver, thresholdsDbm, transmitter: { heightM, powerDbm, gainDbi, cableLossDb } };
}

/** As with a preset of a real radio, the plan moves to the model and the ground that suit any frequency. */
export const withRadios = (plan: Plan, { radio, receiver, thresholdsDbm, transmitter }: Radios): Plan =>
  withOwnValues(plan, {
    ...plan,
    radio,
    receiver,
    thresholdsDbm,
    transmitters: plan.transmitters.map((each) => ({ ...each, ...transmitter })),
    model: usesCover(plan) ? plan.model : { id: COVER_MODEL },
    ground: plan.ground === 'none' ? 'flat' : plan.ground,
  });

/** For another setting of the modem: the thresholds, and transmitters' own sensitivities, move as far. */
export function withSensitivity(plan: Plan, sensitivityDbm: number): Plan {
  const moved = (levelDbm: number) => levelDbm + sensitivityDbm - plan.receiver.sensitivityDbm;
  return {
    ...plan,
    receiver: { ...plan.receiver, sensitivityDbm },
    thresholdsDbm: plan.thresholdsDbm.map(moved),
    transmitters: plan.transmitters.map((each) =>
      each.sensitivityDbm === undefined ? each : { ...each, sensitivityDbm: moved(each.sensitivityDbm) },
    ),
  };
}
