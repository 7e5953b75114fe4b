// What a fit says of single radios.
import { groupBy } from '../lists/group';
import type { RadioOffset } from '../plan/learned';
import type { Calibration } from '../plan/plan';
import { excerpt, msg, type Message } from '../text/message';
import { round } from '../text/numbers';
import type { Design } from './fitting/design';
import type { Fit } from './fitting/fit';
import { median } from './fitting/least-squares';
import type { Outcome } from './fitting/noise';
import { isHeard } from './measured/spots';
import { suspectNote } from './wording';

/** A radio is named if it is faulty with this chance, and so much worse than the middle one. */
const SUSPECT = { chance: 0.75, leastDb: 5 };
/** It takes so many radios to tell which is the odd one, and so many links to tell that one is lopsided. */
const FEWEST = 3;
const LOPSIDED_DB = 6;

/** For each radio by its id, how much weaker it is heard than it hears. A path is alike both ways, so that is the radio's doing. */
function findImbalances({ spots, used }: Design, outcomes: Outcome[]): Map<string, number> {
  const exact = used.filter((i) => spots[i].link && isHeard(spots[i]) && !spots[i].atLeast);
  const found = new Map<string, number[]>();
  for (const ways of groupBy(exact, (i) => `${spots[i].survey} ${spots[i].link!.pair}`).values()) {
    if (ways.length !== 2 || spots[ways[0]].from === spots[ways[1]].from) continue;
    const [out, back] = ways.map((i) => outcomes[i].meanDb - outcomes[i].measuredDb);
    ways.forEach((i, k) =>
      found.set(spots[i].link!.from, [
        ...(found.get(spots[i].link!.from) ?? []),
        k ? back - out : out - back,
      ]),
    );
  }
  return new Map(
    [...found].flatMap(([id, all]) => {
      const db = median(all);
      // Nearly all of its links must agree.
      const agreeing = all.filter((each) => each / db > 1 / 3).length;
      return Math.abs(db) >= LOPSIDED_DB && agreeing >= Math.max(FEWEST + 1, 0.85 * all.length)
        ? [[id, db]]
        : [];
    }),
  );
}

/** The radios' part of a calibration, and what must be said of them. `outcomes` are those of the fit. */
export function describeRadios(
  design: Design,
  { offsetsDb, beliefs }: Fit,
  outcomes: Outcome[],
): { learned: Pick<Calibration, 'radios' | 'receiverDb' | 'radioSpreadDb'>; notes: Message[] } {
  const { owners, ofLinks } = design;
  const measured = owners.flatMap((radio, owner) =>
    typeof radio === 'object' ? { radio, owner, db: offsetsDb[owner] } : [],
  );
  if (!measured.length) return { learned: {}, notes: [] };
  const middleDb = median(measured.map(({ db }) => db));
  const imbalances = findImbalances(design, outcomes);
  const notes: Message[] = [];
  const radios = measured
    .sort((a, b) => b.db - a.db)
    .map(({ radio: { id, position, receiver }, owner, db }): RadioOffset => {
      const suspect =
        measured.length >= FEWEST &&
        beliefs.faulty[owner] >= SUSPECT.chance &&
        db - middleDb >= SUSPECT.leastDb;
      const imbalanceDb = imbalances.get(id) ?? 0;
      // Its offset is the mean of its two ways, which lies half of this from each.
      const halfDb = Math.abs(imbalanceDb) / 2;
      const values = { id: excerpt(id), db: Math.round(Math.abs(imbalanceDb)) };
      if (imbalanceDb > 0)
        notes.push(
          msg(
            '"{id}" is heard about {db} dB weaker than it hears. Check its power. The weaker way counts for both.',
            values,
          ),
        );
      if (imbalanceDb < 0)
        notes.push(
          msg(
            '"{id}" hears about {db} dB weaker than it is heard. Check its power, and the noise there. The weaker way counts for both.',
            values,
          ),
        );
      return {
        id,
        ...(receiver && { receiver }),
        position,
        lossDb: round(halfDb ? Math.max(db, middleDb + halfDb) + halfDb : db, 2),
        ...(suspect && { suspect }),
      };
    });
  const carried = owners.indexOf('carried');
  return {
    learned: {
      radios,
      ...(carried >= 0 && { receiverDb: round(offsetsDb[carried], 2) }),
      // A new link has two ends that were not measured. A walk has measured the one that is carried.
      radioSpreadDb: round(beliefs.spreadDb * (ofLinks ? Math.SQRT2 : 1), 2),
    },
    notes: [...radios.filter(({ suspect }) => suspect).map((radio) => suspectNote(radio, radios)), ...notes],
  };
}
