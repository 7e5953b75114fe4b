import { Table2 } from 'lucide-react';
import { useId, useState, type FormEvent } from 'react';
import { spotsNote } from '@/lib/calibration/wording';
import { doubtLevel, openSurveyOf, type LevelDoubt } from '@/lib/plan/edits/readings';
import { rangeProblem, RANGES } from '@/lib/plan/limits';
import { servingTransmitters } from '@/lib/plan/plan';
import { unitSymbol, POOR_FIX_M, surveysOf } from '@/lib/plan/survey';
import { describeError, InputError, msg, type Message } from '@/lib/text/message';
import { parseQuantity } from '@/lib/text/typed-units';
import { addReading } from '../_store/plan/reading-edits';
import { usePlan } from '../_store/plan/store';
import { useGps } from '../_store/workspace/gps';
import { presentFix } from '../_store/workspace/gps-watch';
import { language, length, number, say, t } from '../_store/workspace/i18n';
import { openTable } from '../_store/workspace/store';
import { Button, IconButton } from '../_ui/buttons';
import { SelectField } from '../_ui/fields';

type Level = number | 'unheard';

/** Takes a level where the user stands. Nothing is recorded but by its buttons, and what is typed outlasts a lost fix. */
export function ReadingForm() {
  const id = useId();
  const plan = usePlan();
  const { draft = '', listeningTo, prediction } = useGps();
  const [asked, setAsked] = useState<LevelDoubt & { level: Level }>();
  const [said, setSaid] = useState<{ message: Message; fault?: boolean }>();
  const stations = servingTransmitters(plan).map((each) => each.id);
  const station = [listeningTo, surveysOf(plan).at(-1)?.transmitter, stations[0]].find(
    (each) => each && stations.includes(each),
  );
  const survey = openSurveyOf(plan, station);
  const unit = survey?.unit ?? 'dBm';
  const unitName = unitSymbol(unit);

  function attempt(act: () => void): void {
    setAsked(undefined);
    setSaid(undefined);
    try {
      act();
    } catch (error) {
      setSaid({ message: describeError(error), fault: true });
    }
  }
  function record(level: Level): void {
    addReading(level, station);
    useGps.setState({ draft: '' });
    setSaid({
      message:
        level === 'unheard'
          ? msg('Recorded: nothing heard.')
          : msg('Recorded: {level} {unit}.', { level: number(level), unit: unitName }),
    });
  }
  function check(level: Level): void {
    const { accuracyM } = presentFix();
    const expectedDbm = prediction?.transmitter === station ? prediction?.receivedDbm : undefined;
    const doubt = level === 'unheard' ? undefined : doubtLevel(level, unit, language(), expectedDbm);
    const poor =
      accuracyM > POOR_FIX_M &&
      msg(
        'This position may be {distance} off. Wait for a better one, or the fit may leave the reading out.',
        { distance: length(accuracyM) },
      );
    const question =
      doubt && poor
        ? msg('{first} {second}', { first: doubt.question, second: poor })
        : (doubt?.question ?? poor);
    if (question) setAsked({ question, meantDb: doubt?.meantDb, level });
    else record(level);
  }
  function submit(event: FormEvent): void {
    event.preventDefault();
    attempt(() => {
      if (!draft.trim()) throw new InputError(msg('Type the level first.'));
      const level = parseQuantity(draft, unitName, 1);
      const problem = rangeProblem(msg('The level'), level, RANGES.surveyLevelDb);
      if (problem) throw new InputError(problem);
      check(level);
    });
  }

  return (
    <form onSubmit={submit} className="grid w-full grid-cols-[1fr_auto_auto] items-end gap-2 md:max-w-md">
      {stations.length > 1 && (
        <SelectField
          wide
          label={t('Listening to')}
          value={station ?? ''}
          options={stations.map((each) => [each, each])}
          onChange={(listeningTo) => attempt(() => useGps.setState({ listeningTo }))}
        />
      )}
      <div className="min-w-0">
        <label htmlFor={id} className="label">
          {t('Level measured here')}
        </label>
        <div className="control flex items-center gap-1 focus-within:outline-2">
          <input
            id={id}
            value={draft}
            autoComplete="off"
            spellCheck={false}
            enterKeyHint="send"
            aria-describedby={`${id}-note`}
            className="h-full w-full min-w-0 tabular-nums outline-none"
            onChange={({ target }) => attempt(() => useGps.setState({ draft: target.value }))}
          />
          <span className="shrink-0 text-xs text-muted">{unitName}</span>
        </div>
      </div>
      <Button type="submit" look={asked ? 'plain' : 'primary'}>
        {t('Record')}
      </Button>
      <Button onClick={() => attempt(() => check('unheard'))}>{t('Nothing heard')}</Button>
      {asked ? (
        <div role="alert" className="col-span-full flex flex-wrap gap-2 rounded-md bg-caution-soft p-2.5">
          <p className="basis-full">{say(asked.question)}</p>
          {asked.meantDb !== undefined && (
            <Button look="primary" onClick={() => attempt(() => record(asked.meantDb!))}>
              {t('Record {level} {unit}', { level: number(asked.meantDb), unit: unitName })}
            </Button>
          )}
          <Button onClick={() => attempt(() => record(asked.level))}>{t('Record it anyway')}</Button>
          <Button onClick={() => setAsked(undefined)}>{t('Cancel')}</Button>
        </div>
      ) : (
        <div className="col-span-full flex items-center gap-2 text-xs">
          <p
            id={`${id}-note`}
            role={said?.fault ? 'alert' : 'status'}
            className={`flex-1 ${said?.fault ? 'text-fault' : 'text-muted'}`}
          >
            {said && say(said.message)} {survey && !said?.fault && say(spotsNote(survey))}
          </p>
          {survey && (
            <IconButton icon={Table2} label={t('Edit the readings')} onClick={() => openTable('readings')} />
          )}
        </div>
      )}
    </form>
  );
}
