// How far each radio's offset is held towards zero. Most radios differ a little, by a spread that is learned from all
// of them. A few are faulty, and may differ by much. The evidence on each decides which it is.
import type { Design, Fitted } from './design';
import { tail, type Outcome, type Target } from './noise';
import type { Precisions } from './problem';

/** Standard deviations, in dB: of sound radios before any is seen and at most, and of faulty ones. */
const [USUAL_DB, MOST_DB, FAULTY_DB] = [2, 4, 10];
/** The first counts as so many radios. */
const USUAL_COUNT = 3;
/** The odds of a fault that loses, and of one that gains, as a wrong figure in the plan may. */
const [LOSS_ODDS, GAIN_ODDS] = [0.1, 0.02];
/** Standard deviations for what a network's links tell apart only weakly: an offset of all, and the log of the forest's factor. */
const [COMMON_DB, FOREST] = [5, 0.8];
/** Only so that an offset with no readings is 0. */
const FREE = 1e-9;
/** However full a log, it may lack any link for other reasons than its level. */
const MOST_LOGGED = 0.9;
/** A radio is taken to be logged as often as the rest, with the weight of so many links. */
const USUAL_LINKS = 6;

export interface Beliefs {
  precisions: Precisions;
  /** Of sound radios. */
  spreadDb: number;
  /** For each owner, the chance that it is faulty. */
  faulty: Float64Array;
  /** How many readings' worth the offsets take up. */
  fitted: number;
  /** The chance that a link which can be heard is in its log, and each owner's factor on that. */
  logged: number;
  presence: Float64Array;
}

function precisionsOf({ ofLinks, relative }: Design, offsets: Float64Array, noiseDb: number): Precisions {
  return {
    offsets,
    common: ofLinks && !relative ? (noiseDb / COMMON_DB) ** 2 : 0,
    forest: ofLinks ? (noiseDb / FOREST) ** 2 : 0,
  };
}

/** Before any offset is known, each is held loosely. */
export function startBeliefs(design: Design): Beliefs {
  const offsets = Float64Array.from(design.owners, (owner) => (owner === 'survey' ? FREE : 0.5));
  return {
    precisions: precisionsOf(design, offsets, MOST_DB),
    spreadDb: USUAL_DB,
    faulty: offsets.map(() => 0),
    fitted: 0,
    logged: MOST_LOGGED / 2,
    presence: offsets.map(() => 1),
  };
}

/** Says of each outcome in a log how likely it was to be logged. */
export function markLogged(
  { spots }: Design,
  members: number[],
  outcomes: Outcome[],
  { logged, presence }: Beliefs,
): Outcome[] {
  members.forEach((i, k) => {
    const { link, entry, offsets } = spots[i];
    if (link?.withMissing)
      outcomes[k].logged = entry
        ? 1
        : Math.min(
            MOST_LOGGED,
            offsets.reduce((chance, owner) => chance * presence[owner], logged),
          );
  });
  return outcomes;
}

/** A radio that was often off is logged less than its levels would have it, and is no worse for that. */
function refinePresence(
  { spots }: Design,
  members: number[],
  outcomes: Outcome[],
  noiseDb: number,
  beliefs: Beliefs,
) {
  const { presence } = beliefs;
  const [heard, usual] = [presence.map(() => 0), presence.map(() => 0)];
  let [allHeard, allUsual] = [1, 2];
  members.forEach((i, k) => {
    const { link, offsets } = spots[i];
    if (!link?.withMissing) return;
    const { measuredDb, floorDb, meanDb } = outcomes[k];
    const [was, audible] = [Number(measuredDb >= floorDb), tail((floorDb - meanDb) / noiseDb)];
    allHeard += was;
    allUsual += audible;
    for (const owner of offsets) {
      heard[owner] += was;
      usual[owner] += audible * beliefs.logged;
    }
  });
  return {
    logged: allHeard / allUsual,
    presence: heard.map((count, owner) => (count + USUAL_LINKS) / (usual[owner] + USUAL_LINKS)),
  };
}

/** One step of expectation-maximisation. */
export function refineBeliefs(
  design: Design,
  members: number[],
  { offsetsDb, beliefs }: Fitted & { beliefs: Beliefs },
  { outcomes, targets, noiseDb }: { outcomes: Outcome[]; targets: Target[]; noiseDb: number },
): Beliefs {
  const { spots, owners } = design;
  const [weights, losses, faulty] = [0, 1, 2].map(() => offsetsDb.map(() => 0));
  members.forEach((i, k) => {
    for (const owner of spots[i].offsets) {
      weights[owner] += targets[k].weight;
      losses[owner] += targets[k].weight * (outcomes[k].meanDb - targets[k].levelDb);
    }
  });
  let [squares, count, fitted] = [USUAL_COUNT * USUAL_DB ** 2, USUAL_COUNT, 0];
  const offsets = offsetsDb.map((db, owner) => {
    const weight = weights[owner];
    if (owners[owner] === 'survey') return FREE;
    if (weight < FREE) return (noiseDb / beliefs.spreadDb) ** 2;
    // What its own readings alone say of it, and how loosely.
    const [ownDb, variance] = [db + losses[owner] / weight, noiseDb ** 2 / weight];
    const [sound, bad] = [beliefs.spreadDb ** 2 + variance, FAULTY_DB ** 2 + variance];
    const odds =
      (ownDb > 0 ? LOSS_ODDS : GAIN_ODDS) *
      Math.sqrt(sound / bad) *
      Math.exp((ownDb ** 2 / 2) * (1 / sound - 1 / bad));
    const chance = (faulty[owner] = 1 - 1 / (1 + odds));
    const keptIfSound = 1 - variance / sound;
    squares += (1 - chance) * ((keptIfSound * ownDb) ** 2 + keptIfSound * variance);
    count += 1 - chance;
    const kept = (1 - chance) * keptIfSound + chance * (1 - variance / bad);
    fitted += kept;
    return weight * (1 / kept - 1);
  });
  return {
    precisions: precisionsOf(design, offsets, noiseDb),
    spreadDb: Math.min(MOST_DB, Math.sqrt(squares / count)),
    faulty,
    fitted,
    ...refinePresence(design, members, outcomes, noiseDb, beliefs),
  };
}
