import { excerpt, msg, type Message } from '../text/message';
import { servingTransmitters, type Plan } from './plan';
import { powerLimitNote } from './presets/power-limits';
import { nearestRadioPreset, RADIO_PRESETS } from './presets/radios';
import { stationName } from './stations';

/** Two transmitters on one spot that the plan counts as two stations. */
export function findUnjoined(plan: Plan): [string, string] | undefined {
  const stationAt = new Map<string, string>();
  for (const each of servingTransmitters(plan)) {
    const [spot, station] = [each.position.join(), stationName(each)];
    if ((stationAt.get(spot) ?? station) !== station) return [stationAt.get(spot)!, station];
    stationAt.set(spot, station);
  }
  return undefined;
}

export const unjoinedNote = ([one, other]: [string, string]): Message =>
  msg('{one} and {other} stand on one spot, but count as two stations.', {
    one: excerpt(one),
    other: excerpt(other),
  });

/** A LoRa receiver that hears more than any setting that its region allows. */
function modeNote(plan: Plan): Message | undefined {
  const id = nearestRadioPreset(plan);
  if (id !== 'lora-915') return undefined;
  const slowest = RADIO_PRESETS[id].modes!.list.at(-1)!;
  return plan.receiver.sensitivityDbm <= slowest.sensitivityDbm - 2.5
    ? msg('If this is LoRaWAN US915, it stops at {mode}, which hears down to {level} dBm.', {
        mode: slowest.name,
        level: slowest.sensitivityDbm,
      })
    : undefined;
}

/** What is doubtful about a plan's radios, whatever the land. */
export const radioWarnings = (plan: Plan): Message[] =>
  [powerLimitNote(plan), modeNote(plan)].filter((note) => note !== undefined);
