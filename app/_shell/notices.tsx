import { X } from 'lucide-react';
import { lazy, Suspense } from 'react';
import { useResults } from '../_store/jobs/planner';
import { useTasks } from '../_store/jobs/tasks';
import { useWorld } from '../_store/jobs/world';
import { say, t } from '../_store/workspace/i18n';
import { attempt, dismiss, useNotices } from '../_store/workspace/notices';
import { useWorkspace } from '../_store/workspace/store';
import { IconButton } from '../_ui/buttons';
import { NOTICE_CARD, TaskCard } from '../_ui/task-card';

const FetchCards = lazy(() => import('../_world/fetch-cards'));
const FailureCard = lazy(() => import('./failure-card'));

/** At the foot of the panel, where they cover no map. A phone has them over its map. */
export function Notices() {
  const failing = useWorkspace(({ failed }) => failed !== undefined);
  const notices = useNotices((state) => state.notices);
  const failure = useResults((state) => state.failure);
  const running = useTasks((state) => state.running);
  const { status, troubles } = useWorld();
  return (
    <div
      aria-live="polite"
      className="grid max-h-[34dvh] min-h-0 grid-cols-1 content-start justify-items-center gap-2 overflow-y-auto p-2 empty:p-0 max-md:-m-2 md:shrink-0 md:bg-ground"
    >
      <Suspense>{(status !== 'idle' || troubles.length > 0) && <FetchCards />}</Suspense>
      <Suspense>{failing && <FailureCard />}</Suspense>
      {/* A mast that has left its terrain is about to get more. */}
      {failure && status !== 'fetching' && (
        <p role="alert" data-testid="failure" className={`${NOTICE_CARD} border-l-4 border-l-fault py-2.5`}>
          {say(failure)}
        </p>
      )}
      {running.map(({ label, progress, cancel }, i) => (
        <TaskCard key={i} label={say(label)} progress={progress} onCancel={cancel} />
      ))}
      {notices.map((notice) => (
        <div
          key={notice.message.text}
          data-testid={notice.fault ? 'fault' : 'notice'}
          role={notice.fault ? 'alert' : undefined}
          className={`${NOTICE_CARD} ${notice.fault ? 'border-l-4 border-l-fault' : ''}`}
        >
          <p className="min-w-0 flex-1 wrap-anywhere">
            {say(notice.message)}{' '}
            {notice.action && (
              <button
                type="button"
                className="-my-2 rounded px-1 py-2 font-medium text-accent underline"
                onClick={() => {
                  dismiss(notice);
                  attempt(notice.action!.run);
                }}
              >
                {say(notice.action.label)}
              </button>
            )}
          </p>
          <IconButton
            icon={X}
            label={t('Dismiss')}
            onClick={() => {
              dismiss(notice);
              notice.onDismiss?.();
            }}
          />
        </div>
      ))}
    </div>
  );
}

/** A thin bar that fades in only when the map takes a moment. */
export function ComputeProgress() {
  const progress = useResults((state) => (state.settled ? undefined : state.progress));
  if (progress === undefined) return null;
  return (
    <div
      role="progressbar"
      aria-label={t('Computing the map')}
      aria-valuenow={Math.round(100 * progress)}
      className="absolute top-0 left-0 h-1 bg-accent transition-opacity delay-300 starting:opacity-0"
      style={{ width: `${5 + 95 * progress}%` }}
    />
  );
}
