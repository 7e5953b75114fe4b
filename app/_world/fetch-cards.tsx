import { Trees, X } from 'lucide-react';
import { fetchedOf, findNeeds } from '@/lib/world/needs';
import type { Trouble } from '@/lib/world/trouble';
import { metres } from '@/lib/text/message';
import { useWorld } from '../_store/jobs/world';
import { assumeAllForest, assumeLevelGround, fetchAgain } from '../_store/jobs/world-edits';
import { agreeToFetch, fetchWithout, pauseFetching, resumeFetching } from '../_store/jobs/world-fetching';
import { storedPlan, usePlan } from '../_store/plan/store';
import { language, say, t } from '../_store/workspace/i18n';
import { attempt } from '../_store/workspace/notices';
import { Button, IconButton } from '../_ui/buttons';
import { NOTICE_CARD, TaskCard } from '../_ui/task-card';

function Consent({ hosts, optional }: { hosts: string[]; optional?: boolean }) {
  const values = { hosts: new Intl.ListFormat(language().tag).format(hosts) };
  return (
    <section
      aria-label={t('Real forest and hills')}
      className={`${NOTICE_CARD} flex-wrap justify-end py-3 pr-3`}
    >
      <div className="flex basis-full gap-2.5">
        <Trees size={18} aria-hidden className="shrink-0 text-accent" />
        <p className="min-w-0 wrap-anywhere">
          {optional
            ? t(
                'There may be better terrain at {hosts}. To use it, the position of each area that you plan goes there too.',
                values,
              )
            : t(
                'To fetch the real forest and hills, the position of each area that you plan goes to {hosts}.',
                values,
              )}
        </p>
      </div>
      <Button look="quiet" onClick={optional ? fetchWithout : pauseFetching}>
        {optional ? t('Go on without it') : t('Not now')}
      </Button>
      <Button look="primary" onClick={agreeToFetch}>
        {t('Agree and fetch')}
      </Button>
    </section>
  );
}

const dismiss = (trouble: Trouble) =>
  useWorld.setState(({ troubles }) => ({ troubles: troubles.filter((other) => other !== trouble) }));

/** Which service failed, what the map shows meanwhile, and the way on. */
function TroubleCard({ trouble }: { trouble: Trouble }) {
  const plan = usePlan();
  const { cover, terrain } = plan;
  const { part, messages, empty, passing } = trouble;
  const unknown = fetchedOf(plan, part)?.unknown;
  // Where another server has stood in, the plan lacks nothing.
  const retry = () => (findNeeds(storedPlan()) ? resumeFetching() : fetchAgain(part));
  const lacking = empty || Boolean(unknown);
  const bare = part === 'canopy' && lacking && !cover?.heightM;
  const meanwhile =
    part === 'terrain'
      ? lacking &&
        (terrain ? t('Paths without elevation get no prediction.') : t('The ground counts as level.'))
      : lacking &&
        (bare
          ? t('No forest is counted there, so the map is too hopeful.')
          : t('Forest {height} tall is assumed there.', { height: metres(cover!.heightM!) }));
  return (
    <div
      role="alert"
      data-testid={`${part}-trouble`}
      className={`${NOTICE_CARD} items-start border-l-4 border-l-caution`}
    >
      <div className="grid min-w-0 flex-1 gap-2 py-1.5">
        <p className="wrap-anywhere">{[...messages.map(say), meanwhile || []].flat().join(' ')}</p>
        <div className="flex flex-wrap gap-2 empty:hidden">
          {bare && <Button onClick={() => attempt(assumeAllForest)}>{t('Assume all forest')}</Button>}
          {part === 'terrain' && lacking && (
            <Button onClick={() => attempt(assumeLevelGround)}>{t('Use level ground')}</Button>
          )}
          {passing && <Button onClick={() => attempt(retry)}>{t('Try again')}</Button>}
        </div>
      </div>
      <IconButton icon={X} label={t('Dismiss')} onClick={() => dismiss(trouble)} />
    </div>
  );
}

export default function FetchCards() {
  const { status, progress, hosts, optional, troubles } = useWorld();
  return (
    <>
      {status === 'asking' && <Consent hosts={hosts} optional={optional} />}
      {status === 'fetching' && (
        <TaskCard label={t('Fetching forest and hills')} progress={progress} onCancel={pauseFetching} />
      )}
      {troubles.map((trouble) => (
        <TroubleCard key={trouble.part} trouble={trouble} />
      ))}
    </>
  );
}
