import { Download, MapPin } from 'lucide-react';
import { NO_DOUBT_NOTE } from '@/lib/calibration/wording';
import { safeFileName } from '@/lib/export/file-name';
import { boxAround } from '@/lib/geo/polygon';
import { msg } from '@/lib/text/message';
import { useCalibrating } from '../../_store/jobs/calibrating';
import { download } from '../../_store/jobs/exporting';
import { runTask } from '../../_store/jobs/tasks';
import { currentPlan, planOnShow } from '../../_store/plan/store';
import { language, length, number, say, t } from '../../_store/workspace/i18n';
import { showLayer, useWorkspace } from '../../_store/workspace/store';
import { Button } from '../../_ui/buttons';
import { List, SentenceRow } from '../../_ui/list-row';
import { Hint } from '../../_ui/section';

const MAX_NAMED = 3;

async function suggest(): Promise<void> {
  const plan = currentPlan();
  const next = await runTask(msg('Looking for spots to measure at'), (tasks) =>
    tasks.suggestSpots(planOnShow(), t('the area')),
  );
  if (!next || currentPlan().transmitters !== plan.transmitters) return;
  useCalibrating.setState({ next });
  showLayer('survey', true);
  const positions = [
    ...next.spots,
    ...plan.transmitters.filter(({ id }) => next.spots.some(({ transmitter }) => transmitter === id)),
  ];
  if (next.spots.length)
    useWorkspace.setState({ focus: boxAround(positions.map(({ position }) => position)) });
}

async function save(): Promise<void> {
  const [plan, { spots = [] } = {}] = [currentPlan(), useCalibrating.getState().next];
  const file = await runTask(msg('Listing the sites'), (tasks) => tasks.spotsFile(plan, spots, language()));
  download(file, safeFileName(t('Spots to measure at'), '.gpx'));
}

/** Where a few readings would most settle the plan's doubtful links. */
export function NextSpots() {
  const next = useCalibrating((state) => state.next);
  if (!next)
    return (
      <Button icon={MapPin} className="col-span-full" onClick={suggest}>
        {t('Where to measure next')}
      </Button>
    );
  if (!next.spots.length) return <Hint>{say(NO_DOUBT_NOTE)}</Hint>;
  return (
    <>
      <Hint>
        {t(
          'In doubt: {count}. These spots would settle most, the best first. Take ten or more readings on the way to each.',
          { count: next.doubtful },
        )}
      </Hint>
      <List>
        {next.spots.map(({ position, transmitter, at, distanceM, expectedDbm, settles }, i) => {
          const values = {
            number: i + 1,
            id: transmitter,
            distance: length(distanceM),
            level: number(expectedDbm, 0),
          };
          return (
            <SentenceRow
              key={i}
              icon={MapPin}
              onPick={() => useWorkspace.setState({ sought: [position], sheetOpen: false })}
            >
              {at
                ? t('{number}. At {place}, listen to {id}, {distance} away: about {level} dBm.', {
                    ...values,
                    place: at,
                  })
                : t('{number}. Listen to {id}, {distance} away: about {level} dBm.', values)}
              <span className="block text-xs text-muted">
                {t('It says most about {names}', {
                  names: settles.slice(0, MAX_NAMED).join(', ') + (settles.length > MAX_NAMED ? ', …' : ''),
                })}
              </span>
            </SentenceRow>
          );
        })}
      </List>
      <Button icon={Download} onClick={save}>
        {t('Save as GPX')}
      </Button>
      <Button onClick={() => useCalibrating.setState({ next: undefined })}>{t('Clear the spots')}</Button>
    </>
  );
}
