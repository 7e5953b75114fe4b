import { ArrowLeftRight } from 'lucide-react';
import { lacksWayBack, named } from '@/lib/links/levels';
import { LINK_COLOURS } from '@/lib/links/link-colours';
import { withRaised } from '@/lib/links/raise';
import { neediestOf } from '@/lib/links/status';
import type { LinkExplanation, LinkResult } from '@/lib/links/types';
import { listRemedies, wordVerdict, type Remedy } from '@/lib/links/verdict';
import { likelyPowerDbm, withWayBack } from '@/lib/plan/edits/radios';
import type { Plan } from '@/lib/plan/plan';
import { wattsText } from '@/lib/text/units';
import { ModelOffer } from '../../_panels/model-offer';
import { addRelay, searchFor } from '../../_store/jobs/search';
import { useStudies } from '../../_store/jobs/studies';
import { useWorld } from '../../_store/jobs/world';
import { currentPlan, edit } from '../../_store/plan/store';
import { language, say, size, t } from '../../_store/workspace/i18n';
import { attempt } from '../../_store/workspace/notices';
import { Button } from '../../_ui/buttons';
import { Term } from '../../_ui/term';
import { Widen } from '../widen';
import { FillOmissions } from './fill-omissions';

const QUANTITY = /(−?\d[\d.,]* (?:dBm?|k?m|ft|mi)\b)/;

/** No line breaks between a number and its unit. */
const keepUnits = (text: string) =>
  text.split(QUANTITY).map((part, i) =>
    i % 2 ? (
      <span key={i} className="whitespace-nowrap">
        {part}
      </span>
    ) : (
      part
    ),
  );

function RemedyButton({ remedy, link }: { remedy: Remedy; link: LinkResult }) {
  const note = remedy.raised
    ? say(remedy.note)
    : t('add the relay, {height} up', { height: size(remedy.relay.heightM) });
  const apply = () =>
    remedy.raised
      ? edit(withRaised(currentPlan(), link, remedy.raised, remedy.heightM))
      : addRelay(remedy.relay, link);
  return (
    <Button className="text-accent" onClick={() => attempt(apply)}>
      {note[0].toUpperCase() + note.slice(1)}
    </Button>
  );
}

/** The verdict, with a button for each piece of advice and for each thing that was left out. */
export function Answer({ plan, explanation }: { plan: Plan; explanation: LinkExplanation }) {
  const { answer = explanation, seekingRelay } = useStudies();
  const arriving = useWorld(({ status }) => status === 'fetching');
  const { link } = answer;
  const { headline, levels, advice, assumed } = wordVerdict(plan, answer, language(), seekingRelay);
  const remedies = listRemedies(plan, answer, language());
  const { to } = link;
  return (
    <div className="grid content-start gap-1.5" data-testid="verdict" aria-busy={arriving || seekingRelay}>
      <p
        className="border-l-3 pl-2.5 wrap-anywhere"
        style={{ borderColor: LINK_COLOURS[neediestOf(answer).status] }}
      >
        {arriving && (
          <span className="text-caution">
            {t('Forest and hills are still arriving, so this may change.')}{' '}
          </span>
        )}
        <strong className="text-sm font-semibold">{headline}</strong> {keepUnits(levels)}
        <Term id="range" /> {keepUnits(advice)}
      </p>
      <div className="flex flex-wrap items-center gap-1.5 empty:hidden">
        {remedies.map((remedy) => (
          <RemedyButton key={remedy.raised ?? 'relay'} remedy={remedy} link={link} />
        ))}
        {lacksWayBack(plan, link) && (
          <Button icon={ArrowLeftRight} onClick={() => attempt(() => edit(withWayBack(currentPlan())))}>
            {t('Check the way back, at {power}', { power: wattsText(likelyPowerDbm(plan), language()) })}
          </Button>
        )}
        {!arriving && <FillOmissions link={link} />}
        {link.extrapolated && <ModelOffer />}
        {seekingRelay ? (
          <span className="px-1 text-xs text-muted">{t('Looking for a relay…')}</span>
        ) : (
          link.status !== 'unknown' &&
          to.kind === 'receiver' &&
          named(plan, link.transmitter)?.only !== 'listens' && (
            <Button
              look="quiet"
              className="text-accent underline"
              onClick={() => attempt(() => searchFor({ kind: 'relay', receiver: to.id }))}
            >
              {t('Show places for a relay')}
            </Button>
          )
        )}
        <span className="contents md:hidden">
          <Widen />
        </span>
      </div>
      <p className="text-xs text-muted">
        {assumed}
        {link.extrapolated && <Term id="extrapolated" />}
      </p>
    </div>
  );
}
