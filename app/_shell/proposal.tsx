import { terrainDoubts } from '@/lib/analysis/terrain-origins';
import { whereNote } from '@/lib/links/levels';
import { leftOutNotes } from '@/lib/links/wording';
import { groupStations } from '@/lib/plan/stations';
import type { Outcome } from '@/lib/siting/types';
import {
  countNotes,
  gainNote,
  headingNote,
  outcomeNotes,
  shortNotes,
  unlinkedNote,
} from '@/lib/siting/wording';
import { metres } from '@/lib/text/message';
import { round } from '@/lib/text/numbers';
import { acceptProposal, chooseStep, discardProposal, useSearch } from '../_store/jobs/search';
import { usePlan } from '../_store/plan/store';
import { language, say, sayAll, t, typedNumber } from '../_store/workspace/i18n';
import { attempt } from '../_store/workspace/notices';
import { Button } from '../_ui/buttons';

const MAX_LISTED = 100;

const countText = ({ sites: { length: count } }: Outcome) =>
  count > 1 ? t('{count} sites', { count }) : count ? t('1 site') : t('As it is');

/** Found sites that wait for an answer: at the foot of the panel, or on a phone in its place. */
export default function Proposal() {
  const proposal = useSearch((state) => state.proposal);
  const plan = usePlan();
  const present = plan.transmitters;
  if (!proposal) return null;
  const { search, chosen, request } = proposal;
  const { sites, transmitters, leftOut } = chosen;
  const { kind } = request.goal;
  const replaced = [
    ...groupStations(present.filter(({ id }) => !transmitters.some((each) => each.id === id))).keys(),
  ];
  const steps = [search.before ?? [], search.steps].flat();
  const short = shortNotes(plan, chosen, language());
  return (
    <section
      aria-label={t('Sites found')}
      className="flex max-h-[44dvh] min-h-0 shrink-0 flex-col gap-2 border-accent bg-surface p-3 text-xs tabular-nums md:max-h-[62%] md:border-t-2 md:px-4 md:shadow-[0_-6px_12px_-6px_#0003]"
    >
      <h2 className="text-[13px] font-semibold">{say(headingNote(chosen, search.before))}</h2>
      <div tabIndex={0} className="-mx-1 grid min-h-0 auto-rows-max grid-cols-1 gap-2 overflow-y-auto px-1">
        {steps.length > 1 && (
          <fieldset className="-mx-1">
            <legend className="px-1 text-muted">{t('What each further site adds')}</legend>
            {steps.map((step) => (
              <label
                key={step.sites.length}
                className="flex min-h-6 items-center gap-1.5 rounded px-1 hover:bg-hover has-checked:bg-hover"
              >
                <input
                  type="radio"
                  name="step"
                  className="shrink-0 accent-accent"
                  checked={step.sites.length === sites.length}
                  onChange={() => chooseStep(step)}
                />
                <span className="shrink-0 font-medium">{countText(step)}</span>
                <span className="flex-1 text-right">{say(gainNote(step, kind, language()))}</span>
              </label>
            ))}
          </fieldset>
        )}
        <p className="wrap-anywhere">
          {sayAll(
            [
              ...countNotes(chosen, language()),
              ...outcomeNotes(chosen, kind, language()),
              unlinkedNote(search) ?? [],
            ].flat(),
          )}
        </p>
        <ul className="grid gap-1 empty:hidden">
          {sites.map(({ id, heightM, position, fedBy, inTree }) => {
            const near = present.find((each) => each.id === fedBy);
            const values = { id, height: metres(heightM) };
            return (
              <li key={id}>
                <span className="font-medium">
                  {inTree ? t('{id}, {height} up a tree', values) : t('{id}, {height} up', values)}
                </span>
                {near && `, ${say(whereNote(position, near, language()))}`}
                <span className="block text-muted select-all">{`${typedNumber(round(position[1], 6))}; ${typedNumber(round(position[0], 6))}`}</span>
              </li>
            );
          })}
        </ul>
        <p className="text-caution empty:hidden">
          {sayAll([...leftOutNotes(leftOut), ...terrainDoubts(plan)])}
        </p>
        <ul className="text-fault empty:hidden">
          {short.slice(0, MAX_LISTED).map((note, i) => (
            <li key={i}>{say(note)}</li>
          ))}
        </ul>
      </div>
      {sites.length > 0 && replaced.length > 0 && (
        <p className="line-clamp-2 shrink-0 text-caution">
          {t('Accepting removes {names}.', { names: replaced.join(', ') })}
        </p>
      )}
      <div className="grid grid-cols-2 gap-2 text-[13px]">
        <Button onClick={discardProposal}>{t('Discard')}</Button>
        <Button look="primary" disabled={!sites.length} onClick={() => attempt(acceptProposal)}>
          {t('Accept')}
        </Button>
      </div>
    </section>
  );
}
