import { withEntriesChanged, withReading, type Entry } from '@/lib/plan/edits/readings';
import { POOR_FIX_M, surveysOf } from '@/lib/plan/survey';
import { presentFix } from '../workspace/gps-watch';
import { t } from '../workspace/i18n';
import { currentPlan, edit } from './store';

/** Where the user stands. */
export function addReading(level: number | 'unheard', transmitter?: string): void {
  const { position, accuracyM } = presentFix();
  const spot = { position, ...(accuracyM > POOR_FIX_M && { accuracyM: Math.round(accuracyM) }) };
  edit(withReading(currentPlan(), transmitter, spot, level, t('Field readings')));
}

/** An entry's id in the table. */
export const entryId = (survey: number, entry: number): string => `${survey} ${entry}`;

/** Changes the entries with some ids or, given no change, removes them. */
export function editEntries(ids: string[], change: Partial<Entry> | undefined): void {
  const [plan, chosen] = [currentPlan(), new Set(ids)];
  const touched = new Set(ids.map((id) => parseInt(id)));
  edit(
    surveysOf(plan).reduce(
      (edited, survey, number) =>
        touched.has(number)
          ? withEntriesChanged(edited, survey, (entry, i) =>
              chosen.has(entryId(number, i)) ? change && { ...entry, ...change } : entry,
            )
          : edited,
      plan,
    ),
  );
}
