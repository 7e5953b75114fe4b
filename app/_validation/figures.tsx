import { runName, type Reproduction } from '@/lib/calibration/validation/thesis';
import { SERIES_COLOURS, xyChart, type Series } from '@/lib/charts/xy';
import type { Point } from '@/lib/geo/frame';
import { language, say, t } from '../_store/workspace/i18n';
import { Chart } from '../_ui/chart';

const pairs = (xs: number[], ys: number[]) => xs.map((x, i): Point => [x, ys[i]]);

function Figure({
  height = 280,
  ...chart
}: {
  title: string;
  yLabel: string;
  series: Series[];
  height?: number;
}) {
  return (
    <Chart
      height={height}
      draw={(size) => xyChart({ ...size, ...chart, xLabel: t('Distance (m)') }, language())}
    />
  );
}

export function LevelFigure({ results }: { results: Reproduction[] }) {
  const series = results.flatMap(({ run, line }, i): Series[] => {
    const along = (levels: number[]) => ({
      points: pairs(run.distancesM, levels),
      colour: SERIES_COLOURS[i],
    });
    return [
      { label: say(runName(run)), style: 'dots', ...along(run.receivedDbm) },
      { label: '', style: 'line', ...along(line.valuesDb) },
    ];
  });
  return (
    <Figure
      title={t('Received power against distance')}
      yLabel={t('Received (dBm)')}
      series={series}
      height={results.length > 1 ? 380 : 280}
    />
  );
}

export function LossFigure({ result: { run, measuredLossDb, curve } }: { result: Reproduction }) {
  const series: Series[] = [
    {
      label: t('Measured'),
      style: 'dots',
      points: pairs(run.distancesM, measuredLossDb),
      colour: SERIES_COLOURS[1],
    },
  ];
  if (run.loss)
    series.push({
      label: t('Model, published'),
      style: 'dots',
      points: pairs(run.distancesM, run.loss.valuesDb),
      colour: 'currentColor',
    });
  series.push(
    {
      label: t('Model, computed'),
      style: 'line',
      points: pairs(curve.distancesM, curve.modelDb),
      colour: SERIES_COLOURS[0],
    },
    {
      label: t('Free space'),
      style: 'dashed',
      points: pairs(curve.distancesM, curve.freeSpaceDb),
      colour: SERIES_COLOURS[5],
    },
  );
  return <Figure title={t('Path loss against distance')} yLabel={t('Path loss (dB)')} series={series} />;
}
