import { frequencyExtrapolated } from '../../propagation/prediction';
import type { Plan, Transmitter } from '../../plan/plan';
import { msg, type Message } from '../../text/message';
import type { readAntenna } from './read';

type Reading = ReturnType<typeof readAntenna>;

/** What a pattern file changes in a transmitter. The mast keeps its aim and gain, unless the file brings its own. */
export const mounted = (
  { antenna, gainDbi }: Reading,
  before: Pick<Transmitter, 'antenna' | 'gainDbi'>,
): Pick<Transmitter, 'antenna' | 'gainDbi'> => ({
  gainDbi: gainDbi ?? before.gainDbi,
  antenna: {
    ...antenna,
    bearingDeg: antenna.bearingDeg || (before.antenna?.bearingDeg ?? 0),
    tiltDeg: antenna.tiltDeg || (before.antenna?.tiltDeg ?? 0),
  },
});

/** The file's own warnings, and one more if it was measured in another band. */
export const mountWarnings = ({ warnings, frequencyMHz }: Reading, { radio }: Plan): Message[] =>
  frequencyMHz && frequencyExtrapolated(frequencyMHz, radio.frequencyMHz)
    ? [
        ...warnings,
        msg('This pattern was measured at {frequencyMHz} MHz, far from the plan’s frequency.', {
          frequencyMHz,
        }),
      ]
    : warnings;
