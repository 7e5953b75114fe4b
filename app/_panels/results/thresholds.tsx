import { Plus, X } from 'lucide-react';
import { shareOfKnown } from '@/lib/analysis/shares';
import { meets } from '@/lib/coverage/result';
import { withGridPart } from '@/lib/plan/edits/grid';
import { LIMITS, RANGES } from '@/lib/plan/limits';
import { thresholdColour } from '@/lib/render/palette';
import { useResults } from '../../_store/jobs/planner';
import { edit, usePlan } from '../../_store/plan/store';
import { area, number, percent, t } from '../../_store/workspace/i18n';
import { attempt } from '../../_store/workspace/notices';
import { Button, IconButton } from '../../_ui/buttons';
import { NumberField } from '../../_ui/fields';
import { Callout, Hint, Section } from '../../_ui/section';
import { Swatch } from '../../_ui/swatch';

export function Thresholds() {
  const plan = usePlan();
  const { thresholdsDbm: levels, grid } = plan;
  const statistics = useResults(({ drawing }) => drawing?.statistics);
  const measured = statistics?.interest ?? statistics;
  const set = (thresholdsDbm: number[]) => edit({ thresholdsDbm });
  const pastEdge = levels.filter((level) => statistics && meets(statistics.rimDbm, level));
  // Cells grow with the radius, so the map stays as quick.
  const widen = () =>
    attempt(() =>
      edit(
        withGridPart(
          { ...plan, grid: { ...grid, cellM: 2 * grid.cellM } },
          'radiusM',
          Math.min(2 * grid.radiusM, RANGES.radiusM[1]),
        ),
      ),
    );
  const add = () => attempt(() => set([...levels, Math.min(-40, ...levels) - 10]));
  return (
    <Section
      title={t('Thresholds')}
      term="threshold"
      actions={
        <IconButton
          icon={Plus}
          label={t('Add a threshold')}
          disabled={levels.length >= LIMITS.thresholds}
          onClick={add}
        />
      }
    >
      {levels.map((level, i) => {
        const met = measured?.thresholds.find(({ thresholdDbm }) => thresholdDbm === level);
        return (
          <div
            key={i}
            data-testid="threshold"
            className="col-span-full grid grid-cols-[auto_7rem_1fr_3.2rem_auto] items-baseline gap-2 tabular-nums"
          >
            <Swatch colour={thresholdColour(level, levels)} />
            <NumberField
              hideLabel
              label={t('Threshold {number}', { number: i + 1 })}
              unit="dBm"
              value={level}
              range={RANGES.levelDbm}
              onCommit={(value) => set(levels.with(i, value))}
            />
            <span className="text-right text-muted">{met && area(met.areaM2)}</span>
            <span className="text-right font-medium">{met && percent(shareOfKnown(met, measured!))}</span>
            <IconButton
              icon={X}
              className="self-start pointer-coarse:mt-0.5"
              label={t('Remove threshold {number}', { number: i + 1 })}
              onClick={() => set(levels.toSpliced(i, 1))}
            />
          </div>
        );
      })}
      {statistics?.interest && (
        <Hint>
          {t(
            'Within the area of interest, {area}, cell by cell. The job’s shares come from sample points, and may differ a little.',
            { area: area(statistics.interest.areaM2) },
          )}{' '}
          {statistics.interest.outsideGrid > 0 &&
            t('{share} of it lies outside the grid, and counts as not covered.', {
              share: percent(statistics.interest.outsideGrid),
            })}
        </Hint>
      )}
      {Boolean(measured?.noElevation) && <Hint>{t('Shares are of the ground that has elevation.')}</Hint>}
      {pastEdge.length > 0 && (
        <Callout>
          <p>
            {t(
              'Coverage at {level} dBm runs past the edge of the grid. Widen the radius to see where it ends.',
              { level: number(Math.max(...pastEdge)) },
            )}
          </p>
          {grid.radiusM < RANGES.radiusM[1] && <Button onClick={widen}>{t('Double the radius')}</Button>}
        </Callout>
      )}
    </Section>
  );
}
