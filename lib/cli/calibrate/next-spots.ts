import { suggestSpots } from '../../calibration/next-spots';
import { NO_DOUBT_NOTE } from '../../calibration/wording';
import { nextSpotsGpx } from '../../export/network/measurements';
import { render } from '../../text/message';
import type { PlanFlagValues } from '../flags/plan';
import { openPlan } from '../open-plan';
import { byExtension, save } from '../outputs';
import { note, print, printJson, table } from '../print';

const MAX_NAMED = 3;

/** `calibrate --next`. */
export async function printNextSpots(
  path: string,
  count: number,
  values: PlanFlagValues & { out?: string; json?: boolean },
): Promise<void> {
  const { out, json } = values;
  const write = out ? byExtension({ '.gpx': nextSpotsGpx }, out) : undefined;
  const resolved = await openPlan(path, values);
  const { doubtful, spots } = await suggestSpots(resolved, { count });
  if (json) printJson({ doubtful, spots });
  if (!spots.length) return note(render(NO_DOUBT_NOTE));
  if (!json)
    print(
      `In doubt: ${doubtful}\n\n` +
        table(
          [
            ['Spot', 'Latitude', 'Longitude', 'At', 'Listen to', 'Expect (dBm)', 'Says most about'],
            ...spots.map(({ position, at = '', transmitter, expectedDbm, settles }, i) => [
              String(i + 1),
              position[1].toFixed(6),
              position[0].toFixed(6),
              at,
              transmitter,
              expectedDbm.toFixed(0),
              settles.slice(0, MAX_NAMED).join(', ') +
                (settles.length > MAX_NAMED ? ` and ${settles.length - MAX_NAMED} more` : ''),
            ]),
          ],
          'padEnd',
        ),
    );
  if (out && write) await save([out, write(resolved.plan, spots)]);
}
