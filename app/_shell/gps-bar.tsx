import { Gauge, RadioReceiver, TreeDeciduous, X } from 'lucide-react';
import { POOR_FIX_M } from '@/lib/plan/survey';
import { addReceivers } from '../_store/plan/receiver-edits';
import { plantTree } from '../_store/plan/tree-edits';
import { useGps } from '../_store/workspace/gps';
import { presentFix, toggleFollowing } from '../_store/workspace/gps-watch';
import { length, number, say, t } from '../_store/workspace/i18n';
import { attempt } from '../_store/workspace/notices';
import { useWorkspace } from '../_store/workspace/store';
import { Button, IconButton } from '../_ui/buttons';
import { PredictionLine } from './read-out';
import { ReadingForm } from './reading-form';

/** The user is walking, so the position stays in front of the new link. */
function dropReceiver(): void {
  addReceivers([{ position: presentFix().position }]);
  useWorkspace.setState({ front: 'gps' });
}

function Drops() {
  const { fix, measuring = false } = useGps();
  return (
    <>
      <div className="grid grid-cols-3 gap-2 max-md:w-full">
        <Button
          icon={TreeDeciduous}
          disabled={!fix}
          onClick={() => attempt(() => plantTree(presentFix().position))}
        >
          {t('Tree')}
        </Button>
        <Button icon={RadioReceiver} disabled={!fix} onClick={() => attempt(dropReceiver)}>
          {t('Receiver')}
        </Button>
        <Button
          icon={Gauge}
          aria-expanded={measuring}
          onClick={() => useGps.setState({ measuring: !measuring })}
        >
          {t('Reading')}
        </Button>
      </div>
      {measuring && <ReadingForm />}
    </>
  );
}

/** Where the user stands, the signal predicted there, and things to drop on the spot. */
export default function GpsBar() {
  const { fix, problem, prediction, measuring } = useGps();
  return (
    <section
      aria-label={t('Where am I')}
      className="relative flex flex-wrap items-center gap-2 border-t border-line p-3 tabular-nums md:pr-12"
    >
      <div className="min-w-0 flex-1 pr-8">
        {fix ? (
          <>
            <p>{prediction ? <PredictionLine prediction={prediction} /> : t('No prediction here')}</p>
            <p className="text-xs text-muted">
              {`${number(fix.position[1], 5)}; ${number(fix.position[0], 5)} · ±${length(fix.accuracyM)}`}
            </p>
            {fix.accuracyM > POOR_FIX_M && (
              <p className="text-xs font-medium text-caution">
                {t('The GPS position is poor. Wait, or try under a gap in the canopy.')}
              </p>
            )}
          </>
        ) : (
          <p role="status" className={problem ? 'text-fault' : 'text-muted'}>
            {problem ? say(problem) : t('Waiting for a GPS position…')}
          </p>
        )}
      </div>
      {(fix || measuring) && <Drops />}
      <IconButton
        icon={X}
        label={t('Close')}
        onClick={toggleFollowing}
        className="absolute top-1.5 right-1.5"
      />
    </section>
  );
}
