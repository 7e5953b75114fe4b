import type { Plan, Transmitter } from '../../plan/plan';
import { frequencyExtrapolated } from '../../propagation/prediction';
import { msg, type Message } from '../../text/message';
import type { AntennaReading } from './read';

/** What a pattern file changes in a transmitter. The mast keeps its aim and gain, unless the file brings its own. */
export const mounted = (
  { antenna, gainDbi }: AntennaReading,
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
export const mountWarnings = ({ warnings, frequencyMHz }: AntennaReading, { radio }: Plan): Message[] =>
  frequencyMHz && frequencyExtrapolated(frequencyMHz, radio.frequencyMHz)
    ? [
        ...warnings,
        msg('This pattern was measured at {frequencyMHz} MHz, far from the plan’s frequency.', {
          frequencyMHz,
        }),
      ]
    : warnings;
