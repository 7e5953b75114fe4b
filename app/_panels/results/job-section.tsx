import { terrainDoubts } from '@/lib/analysis/terrain-origins';
import { doubtNote, jobTable } from '@/lib/network/comparison-wording';
import { JOB_COLOURS, jobNotes, jobState } from '@/lib/network/job';
import { flightNotes } from '@/lib/network/wording';
import { isOneLink } from '@/lib/plan/network';
import { unbroken } from '@/lib/text/units';
import { isStale, useStudies } from '../../_store/jobs/studies';
import { usePlan, useShownPlan } from '../../_store/plan/store';
import { language, say, sayAll, t } from '../../_store/workspace/i18n';
import { Hint, Section } from '../../_ui/section';
import { Table } from '../../_ui/table';

/** What the first page of the report says. */
export function JobSection() {
  const [plan, shown] = [usePlan(), useShownPlan()];
  const network = useStudies((state) => state.network);
  const stale = useStudies((studies) => isStale('network', plan, studies));
  const state = network && jobState(network);
  if (!state || isOneLink(plan)) return null;
  const [{ headings, rows }, doubt] = [jobTable(shown, network, language()), doubtNote(network, language())];
  return (
    <Section title={t('The whole job')}>
      <div aria-busy={stale} className="col-span-full grid gap-2 aria-busy:opacity-50">
        <p className="border-l-3 pl-2.5 font-medium" style={{ borderColor: JOB_COLOURS[state] }}>
          {sayAll(jobNotes(shown, network))}
        </p>
        {rows.length > 0 && (
          <div className="text-xs">
            <Table headings={headings} rows={rows.map((row) => row.map(unbroken))} />
          </div>
        )}
        <p className="text-xs text-caution empty:hidden">
          {sayAll([...flightNotes(plan, language()), ...terrainDoubts(plan)])}
        </p>
        {doubt && <Hint>{say(doubt)}</Hint>}
      </div>
    </Section>
  );
}
