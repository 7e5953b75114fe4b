import { Gauge, RadioReceiver, TreeDeciduous, X } from 'lucide-react';
import { useState } from 'react';
import { spotsNote } from '@/lib/calibration/wording';
import { RANGES } from '@/lib/plan/limits';
import { addReceivers } from '../_store/plan/receiver-edits';
import { usePlanStore } from '../_store/plan/store';
import { plantTree } from '../_store/plan/tree-edits';
import { addReading, presentPosition, toggleFollowing, useGps } from '../_store/workspace/gps';
import { length, number, say, t } from '../_store/workspace/i18n';
import { attempt } from '../_store/workspace/notices';
import { useWorkspace } from '../_store/workspace/store';
import { Button, IconButton } from '../_ui/buttons';
import { NumberField } from '../_ui/fields';
import { PredictionLine } from './read-out';

/** The user is walking, so the position stays in front of the new link. */
function dropReceiver(): void {
  addReceivers([{ position: presentPosition() }]);
  useWorkspace.setState({ front: 'gps' });
}

function Drops() {
  const survey = usePlanStore(({ plan }) => plan.survey);
  const [measuring, setMeasuring] = useState(false);
  return (
    <>
      <div className="grid grid-cols-3 gap-2 max-md:w-full">
        <Button icon={TreeDeciduous} onClick={() => attempt(() => plantTree(presentPosition()))}>
          {t('Tree')}
        </Button>
        <Button icon={RadioReceiver} onClick={() => attempt(dropReceiver)}>
          {t('Receiver')}
        </Button>
        <Button icon={Gauge} aria-expanded={measuring} onClick={() => setMeasuring(!measuring)}>
          {t('Reading')}
        </Button>
      </div>
      {measuring && (
        <div className="grid w-full grid-cols-[1fr_auto] items-start gap-2 md:max-w-96">
          <NumberField
            label={t('Level measured here')}
            unit={survey && survey.unit !== 'dBm' ? 'dB' : 'dBm'}
            hint={survey && say(spotsNote(survey))}
            value={undefined}
            range={RANGES.surveyLevelDb}
            onCommit={(levelDb) => attempt(() => addReading(levelDb))}
          />
          <Button className="mt-5" onClick={() => attempt(() => addReading('unheard'))}>
            {t('Nothing heard')}
          </Button>
        </div>
      )}
    </>
  );
}

/** Where the user stands, the signal predicted there, and things to drop on the spot. */
export default function GpsBar() {
  const { fix, problem, prediction } = useGps();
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
          </>
        ) : (
          <p role="status" className={problem ? 'text-fault' : 'text-muted'}>
            {problem ? say(problem) : t('Waiting for a GPS position…')}
          </p>
        )}
      </div>
      {fix && <Drops />}
      <IconButton
        icon={X}
        label={t('Close')}
        onClick={toggleFollowing}
        className="absolute top-1.5 right-1.5"
      />
    </section>
  );
}
