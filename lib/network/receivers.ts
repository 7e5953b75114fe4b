import { jointOmissions, omissionFinder, type Omission } from '../analysis/omissions';
import type { Position } from '../geo/frame';
import { listenersByServer } from '../links/servers';
import { USUAL_PAYLOAD_BYTES } from '../plan/network';
import type { Plan } from '../plan/plan';
import { protocolPreset } from '../plan/presets/radios';
import { groupStations } from '../plan/stations';
import { airtimeMs } from './airtime';
import { waysOf } from '../radio/budget';
import type { Steps } from '../threads/checkpoint';
import { bestFirst, type Reached, type Served, type Service } from './service';

/** The quickest LoRaWAN setting that keeps the fade margin. Both are null if none does. */
export interface Setting {
  spreadingFactor: number | null;
  airtimeMs: number | null;
}

/** What one station gives a receiver. Only LoRaWAN has a setting. */
export interface Hearing extends Partial<Setting> {
  station: string;
  marginDb: number;
}

/** Its setting is that for its best station. */
export interface ReceiverCover extends Partial<Setting> {
  id: string;
  position: Position;
  /** The stations with which it passes, the best first. */
  heardBy: string[];
  /** Whether or not they pass. */
  best?: Hearing;
  second?: Hearing;
  /** The stations whose loss would leave it unheard. */
  restsOn: string[];
  reached: Reached;
}

const NO_SETTING: Setting = { spreadingFactor: null, airtimeMs: null };

/** Gives the setting for a link that has some margin at the plan's own. Nothing unless the plan is of LoRaWAN. */
function settingFinder(plan: Plan): ((marginDb: number) => Setting) | undefined {
  const { loraWan, modes } = protocolPreset(plan) ?? {};
  if (!loraWan || !modes) return undefined;
  const payloadBytes = plan.network?.payloadBytes ?? USUAL_PAYLOAD_BYTES;
  const offDb = ({ sensitivityDbm }: { sensitivityDbm: number }) =>
    Math.abs(sensitivityDbm - plan.receiver.sensitivityDbm);
  const present = modes.list.reduce((nearest, each) => (offDb(each) <= offDb(nearest) ? each : nearest));
  const allowed = modes.list.filter(({ spreading }) => airtimeMs(spreading, payloadBytes) <= loraWan.dwellMs);
  return (marginDb) => {
    const mode = allowed.find(
      ({ sensitivityDbm }) => marginDb - (sensitivityDbm - present.sensitivityDbm) >= plan.fadeMarginDb,
    );
    return mode
      ? { spreadingFactor: mode.spreading, airtimeMs: airtimeMs(mode.spreading, payloadBytes) }
      : NO_SETTING;
  };
}

/** Which stations hear each receiver, and what the best path of each that is heard leaves out. */
export function* coverReceivers(
  service: Service,
): Steps<{ receivers: ReceiverCover[]; leftOut: Omission[] }> {
  const { resolved } = service;
  const { receivers, land, plan } = resolved;
  const served = receivers.map((): Served[] => []);
  for (const [from, indices] of yield* listenersByServer(resolved, receivers))
    for (const i of indices) {
      yield;
      served[i].push(service.traced(from, receivers[i]));
    }
  const [settingFor, findOmissions] = [settingFinder(plan), omissionFinder(land)];
  const omissions: Omission[][] = [];
  const covers: ReceiverCover[] = [];
  for (const [i, to] of receivers.entries()) {
    yield;
    const ranked = bestFirst(served[i]).filter(({ marginDb }) => marginDb > -Infinity);
    const passing = service.passing(ranked, to);
    const stations = groupStations(ranked.map(({ from, marginDb }) => ({ ...from, marginDb })));
    const [best, second] = [...stations].map(([station, [{ marginDb }]]) => ({
      station,
      marginDb,
      ...settingFor?.(marginDb),
    }));
    if (passing.length) omissions.push(findOmissions(passing[0], to));
    covers.push({
      id: to.id,
      position: to.position,
      heardBy: [...groupStations(passing).keys()],
      best,
      second,
      ...settingFor?.(best?.marginDb ?? NaN),
      restsOn: service.vitalTo(passing, waysOf(to)),
      reached: service.reached(ranked, to),
    });
  }
  return { receivers: covers, leftOut: jointOmissions(omissions) };
}
