import { useState } from 'react';
import { withThesisFit } from '@/lib/calibration/thesis-fit';
import type { ThesisFit } from '@/lib/calibration/types';
import { withSurveyChanged } from '@/lib/plan/edits/surveys';
import type { Survey } from '@/lib/plan/survey';
import { msg } from '@/lib/text/message';
import { round } from '@/lib/text/numbers';
import { runTask } from '../../_store/jobs/tasks';
import { edit, usePlan } from '../../_store/plan/store';
import { number, t } from '../../_store/workspace/i18n';
import { attempt, notify } from '../../_store/workspace/notices';
import { Button } from '../../_ui/buttons';
import { NumberField, TextField } from '../../_ui/fields';
import { reveal } from '../../_ui/reveal';
import { Callout, Hint, More } from '../../_ui/section';

export function ThesisFitFields({ survey }: { survey: Survey }) {
  const plan = usePlan();
  const [found, setFound] = useState<{ fit?: ThesisFit; survey: Survey }>();
  const [name, setName] = useState(survey.name);
  const [behindTree] = useState(survey.treeAtM !== undefined);
  const fit = found?.survey === survey ? found.fit : undefined;
  const setTree = (treeAtM?: number) => edit(withSurveyChanged(plan, survey, { treeAtM }));
  function save(fit: ThesisFit) {
    const saved = withThesisFit(plan, name, { ...fit, a: round(fit.a, 5), b: round(fit.b, 5) });
    const { model, presets, calibration } = saved.plan;
    edit({ model, presets, calibration });
    for (const message of saved.notes) notify({ message });
    notify({ message: msg('The plan now uses your preset "{name}", with k = 1.', { name }) });
  }
  return (
    <More title={t('Fit as the thesis did')} open={behindTree}>
      <Hint>{t('For readings along one line, behind one tree.')}</Hint>
      <NumberField
        label={t('Tree at')}
        unit="m"
        value={survey.treeAtM}
        range={[0.1, 50_000]}
        onCommit={setTree}
        onClear={setTree}
      />
      <Button
        className="self-end"
        onClick={async () =>
          setFound({
            survey,
            fit: await runTask(msg('Fitting'), (tasks) => tasks.fitBehindTree(plan, survey)),
          })
        }
      >
        {t('Fit A and B')}
      </Button>
      {fit && (
        <>
          <Callout>
            <p>
              {t('A = {a}, B = {b}, path-loss exponent {exponent}.', {
                a: number(fit.a, 3),
                b: number(fit.b, 3),
                exponent: number(fit.exponent, 2),
              })}{' '}
              {t('RMSE in sample: {rmse} dB.', { rmse: number(fit.rmseDb, 2) })}
            </p>
            <p>
              {t(
                'The fit sees only differences, so the map’s level may be far off. After saving, calibrate or set k.',
              )}
            </p>
          </Callout>
          <TextField
            label={t('Preset name')}
            value={name}
            onCommit={(text) => setName(text.trim() || name)}
          />
          <Button ref={reveal} className="scroll-mb-3 self-end" onClick={() => attempt(() => save(fit))}>
            {t('Save as a preset')}
          </Button>
        </>
      )}
    </More>
  );
}
