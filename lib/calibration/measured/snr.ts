// A LoRa radio stops hearing at a known SNR, so the SNR of a link gives its margin, and from that its level.
import type { Plan } from '../../plan/plan';
import { leastSnrDb, LORA_MODES } from '../../plan/presets/lora-modes';
import { protocolPreset } from '../../plan/presets/radios';
import type { Survey } from '../../plan/survey';
import { msg, type Message } from '../../text/message';
import { round } from '../../text/numbers';

/** A LoRa radio's SNR levels off from about the first, and never passes the second. */
const [LEVELS_OFF_DB, MOST_DB] = [5, 20];
/** A log that goes this low has come near enough to the limit to stand in for it. */
const NEAR_LIMIT_DB = -5;
/** A radio may do this much better than its stated limit. */
const SLACK_DB = 4;

export interface SnrScale {
  /** The SNR at which a radio of some sensitivity has no margin. Nothing if that cannot be told. */
  limitDb?: (sensitivityDbm: number) => number;
  /** From here up, an SNR means "this or stronger". */
  ceilingDb: number;
  note?: Message;
}

export function snrScale(plan: Plan, { links = [], floorDb }: Survey): SnrScale {
  const levelsDb = links.flatMap(({ levelDb }) => levelDb ?? []).sort((a, b) => a - b);
  // One wild row must not set either end.
  const [lowestDb, highestDb] = [0.02, 0.98].map(
    (share) => levelsDb[Math.round(share * (levelsDb.length - 1))],
  );
  const ceilingDb = highestDb <= MOST_DB ? LEVELS_OFF_DB : Infinity;
  const modes = [...(protocolPreset(plan)?.modes?.list ?? []), ...LORA_MODES];
  const limitAt = (sensitivityDbm: number) => {
    const mode = modes.find((each) => each.sensitivityDbm === sensitivityDbm);
    return mode && leastSnrDb(mode.spreading);
  };
  const usualDb = limitAt(plan.transmitters[0]?.sensitivityDbm ?? plan.receiver.sensitivityDbm);
  const known = typeof floorDb !== 'number' && usualDb !== undefined && lowestDb >= usualDb - SLACK_DB;
  const limitDb =
    typeof floorDb === 'number'
      ? floorDb
      : known
        ? usualDb
        : lowestDb <= NEAR_LIMIT_DB
          ? lowestDb
          : undefined;
  if (limitDb === undefined) return { ceilingDb };
  return {
    limitDb: (sensitivityDbm) => (known ? (limitAt(sensitivityDbm) ?? limitDb) : limitDb),
    ceilingDb,
    note: msg(
      'Each SNR is turned into a level by taking {limit} dB for the least that the radios hear, at their sensitivity. If they stop at another SNR, give that as the floor.',
      { limit: round(limitDb, 1) },
    ),
  };
}
