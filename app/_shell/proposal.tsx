import { whereNote } from '@/lib/links/levels';
import { leftOutNotes } from '@/lib/links/wording';
import { metres } from '@/lib/text/message';
import { round } from '@/lib/text/numbers';
import { acceptProposal, discardProposal, useSearch } from '../_store/jobs/search';
import { usePlanStore } from '../_store/plan/store';
import { language, number, say, t, typedNumber } from '../_store/workspace/i18n';
import { attempt } from '../_store/workspace/notices';
import { Button } from '../_ui/buttons';
import { Key } from '../_ui/legend-key';

/** Found sites that wait for an answer: in the legend's place, or under a map too narrow to share. */
export default function Proposal() {
  const proposal = useSearch((state) => state.proposal);
  const present = usePlanStore(({ plan }) => plan.transmitters);
  if (!proposal) return null;
  const {
    search: { sites, targets, covered, worstMarginDb, outOfReach, transmitters, leftOut },
    legend,
  } = proposal;
  const replaced = present.map(({ id }) => id).filter((id) => !transmitters.some((each) => each.id === id));
  return (
    <section
      aria-label={t('Sites found')}
      className="z-10 grid shrink-0 gap-2 border-t border-line bg-surface p-3 text-xs tabular-nums max-lg:max-h-[60%] max-lg:overflow-y-auto lg:absolute lg:right-15 lg:bottom-7 lg:w-64 lg:rounded-lg lg:border lg:shadow-md lg:shadow-black/10"
    >
      <h2 className="text-[13px] font-semibold">
        {sites.length === 1
          ? t('One site found')
          : sites.length
            ? t('{count} sites found', { count: sites.length })
            : t('No further site helps')}
      </h2>
      <p>
        {t('Targets reached: {covered} of {targets}. The worst margin is {margin} dB.', {
          covered,
          targets,
          margin: number(worstMarginDb, 1),
        })}
      </p>
      <ul tabIndex={0} className="grid max-h-28 gap-1 overflow-y-auto empty:hidden">
        {sites.map(({ id, heightM, position, fedBy }) => {
          const near = present.find((each) => each.id === fedBy);
          return (
            <li key={id}>
              <span className="font-medium">{t('{id}, {height} up', { id, height: metres(heightM) })}</span>
              {near && `, ${say(whereNote(position, near, language()))}`}
              <span className="block text-muted select-all">{`${typedNumber(round(position[1], 6))}; ${typedNumber(round(position[0], 6))}`}</span>
            </li>
          );
        })}
      </ul>
      {leftOut.length > 0 && <p className="text-caution">{leftOutNotes(leftOut).map(say).join(' ')}</p>}
      {sites.length > 0 && replaced.length > 0 && (
        <p className="line-clamp-2 text-caution">
          {t('Accepting removes {names}.', { names: replaced.join(', ') })}
        </p>
      )}
      {outOfReach.length > 0 && (
        <ul tabIndex={0} className="max-h-20 overflow-y-auto text-fault">
          {outOfReach.slice(0, 100).map(({ id, shortDb }, i) => (
            <li key={i}>{t('{id} stays {db} dB short.', { id, db: number(shortDb, 1) })}</li>
          ))}
        </ul>
      )}
      <p className="text-muted">{say(legend.title)}</p>
      <Key legend={legend} />
      <div className="grid grid-cols-2 gap-2 text-[13px]">
        <Button onClick={discardProposal}>{t('Discard')}</Button>
        <Button look="primary" disabled={!sites.length} onClick={() => attempt(acceptProposal)}>
          {t('Accept')}
        </Button>
      </div>
    </section>
  );
}
