import type { PublishedRow } from '@/lib/calibration/validation/published';
import type { Reproduction } from '@/lib/calibration/validation/thesis';
import { SOARES_PRESETS } from '@/lib/radio/soares';
import { round } from '@/lib/text/numbers';
import { number, t } from '../_store/workspace/i18n';
import { Table } from '../_ui/table';

interface Row {
  name: string;
  measured?: number;
  published: number;
  computed: number;
  decimals?: number;
}

function Comparison({ caption, first, rows }: { caption: string; first: string; rows: Row[] }) {
  const hasReadings = rows.some(({ measured }) => measured !== undefined);
  const headers = [
    first,
    ...(hasReadings ? [t('Measured')] : []),
    t('Published'),
    t('Computed'),
    t('Difference'),
  ];
  const cells = rows.map(({ name, measured, published, computed, decimals = 2 }) => [
    name,
    ...[...(hasReadings ? [measured] : []), published, computed, computed - published].map((value) =>
      value === undefined ? '' : number(round(value, decimals), decimals),
    ),
  ]);
  return (
    <figure className="text-xs">
      <figcaption className="pb-1 font-medium">{caption}</figcaption>
      <Table headings={headers} rows={cells} />
    </figure>
  );
}

export function RunTable({
  caption,
  distancesM,
  measuredDb,
  published,
  computed,
}: {
  caption: string;
  distancesM: number[];
  measuredDb: number[];
  published: PublishedRow;
  computed: PublishedRow;
}) {
  const rows: Row[] = [
    ...distancesM.map((metres, i) => ({
      name: `${number(metres)} m`,
      measured: measuredDb[i],
      published: published.valuesDb[i],
      computed: computed.valuesDb[i],
    })),
    { name: t('RMSE'), published: published.rmseDb, computed: computed.rmseDb },
    { name: t('Std. deviation'), published: published.deviationDb, computed: computed.deviationDb },
    { name: t('Mean'), published: published.meanDb, computed: computed.meanDb },
  ];
  return <Comparison caption={caption} first={t('Distance')} rows={rows} />;
}

export function FitTable({ caption, result: { run, fit } }: { caption: string; result: Reproduction }) {
  const { a, b } = SOARES_PRESETS[run.preset];
  const rows = [
    { name: 'A', published: a, computed: fit.a, decimals: 3 },
    { name: 'B', published: b, computed: fit.b, decimals: 3 },
    { name: t('Exponent n'), published: run.exponent, computed: fit.exponent },
  ];
  return <Comparison caption={caption} first={t('Fit')} rows={rows} />;
}
