import { Trash2 } from 'lucide-react';
import { useMemo, useState } from 'react';
import type { SurveyComparison } from '@/lib/calibration/compare';
import type { Position } from '@/lib/geo/frame';
import { signedText } from '@/lib/links/wording';
import { doubtLevel, entriesOf, type Entry } from '@/lib/plan/edits/readings';
import { RANGES } from '@/lib/plan/limits';
import { unitSymbol, surveysOf, type Survey } from '@/lib/plan/survey';
import { InputError, msg } from '@/lib/text/message';
import { useStudies } from '../_store/jobs/studies';
import { editEntries, entryId } from '../_store/plan/reading-edits';
import { usePlanStore } from '../_store/plan/store';
import { language, length, number, size, t } from '../_store/workspace/i18n';
import { attempt } from '../_store/workspace/notices';
import { useWorkspace } from '../_store/workspace/store';
import { Button } from '../_ui/buttons';
import { NumberField } from '../_ui/fields';
import { figureColumn, wordColumn } from './columns';
import type { Column, Listing, Row } from './listing';

interface EntryRow extends Row {
  survey: Survey;
  entry: Entry;
  places: Position[];
  predictedDb?: number;
  errorDb?: number;
  distanceM?: number;
}

/** A level this near its prediction is as good as can be expected. */
const CLOSE_DB = 6;

const known = (value = NaN) => (Number.isNaN(value) ? undefined : value);

function rowsOf(survey: Survey, number: number, compared?: SurveyComparison): EntryRow[] {
  const strays = new Set(compared?.strays);
  return entriesOf(survey).map((entry, i) => {
    const errorDb = known(compared?.errorsDb[i]);
    const isLink = 'from' in entry;
    return {
      id: entryId(number, i),
      name: isLink
        ? `${entry.from} → ${entry.to}`
        : entry.row
          ? t('Row {row}', { row: String(entry.row) })
          : t('Reading {number}', { number: String(i + 1) }),
      symbol:
        errorDb === undefined
          ? 'unknown'
          : strays.has(i)
            ? 'failing'
            : Math.abs(errorDb) > CLOSE_DB
              ? 'marginal'
              : 'passing',
      survey,
      entry,
      places: isLink ? (compared?.ends[i] ?? []) : entry.position ? [entry.position] : [],
      predictedDb: known(compared?.predictedDb[i]),
      errorDb,
      distanceM: known(compared?.distancesM[i]),
    };
  });
}

const levelText = (db: number, { unit }: Survey, decimals?: number) =>
  `${number(db, decimals)} ${unitSymbol(unit)}`;

function setLevel({ id, survey }: EntryRow, levelDb: number): void {
  const { meantDb } = doubtLevel(levelDb, survey.unit, language()) ?? {};
  if (meantDb !== undefined)
    throw new InputError(msg('A received level is negative. Type {level}.', { level: meantDb }));
  editEntries([id], { levelDb });
}

export function errorText({ errorDb, symbol, entry, predictedDb = NaN }: EntryRow): string {
  if (errorDb === undefined) return t('no prediction');
  // A level that can rise no further agrees with any stronger prediction.
  if (errorDb === 0 && predictedDb - (entry.levelDb ?? NaN) >= 0.05) return t('at the radio’s ceiling');
  const error = signedText(errorDb, language());
  return symbol === 'failing' ? t('{error} dB, an outlier', { error }) : `${error} dB`;
}

/** The readings of the plan's walks, or else the links of its logs, each beside its prediction. */
export function useMeasurements(of: 'readings' | 'logged'): Listing<EntryRow> {
  const [survey, moreSurveys] = [
    usePlanStore(({ plan }) => plan.survey),
    usePlanStore(({ plan }) => plan.moreSurveys),
  ];
  const receiverM = usePlanStore(({ plan }) => plan.receiver.heightM);
  const measured = useStudies((state) => state.measured);
  const rows = useMemo(
    () =>
      surveysOf({ survey, moreSurveys }).flatMap((each, i) =>
        Boolean(each.links) === (of === 'logged')
          ? rowsOf(
              each,
              i,
              measured?.find(({ bulkId }) => bulkId === each.bulkId),
            )
          : [],
      ),
    [survey, moreSurveys, measured, of],
  );
  // An id is a place in a list, so a selection holds only while no row has come or gone.
  const [picked, setPicked] = useState({ ids: [] as string[], among: 0 });
  const ids = useMemo(() => (picked.among === rows.length ? picked.ids : []), [picked, rows.length]);
  const only = ids.length === 1 ? rows.find(({ id }) => id === ids[0]) : undefined;
  const remove = () => attempt(() => editEntries(ids, undefined));
  const several = rows.length > 0 && rows[0].survey !== rows.at(-1)!.survey;
  const ofWalks: Column<EntryRow>[] = [
    {
      ...figureColumn<EntryRow>(
        t('Height'),
        ({ entry }) => ('heightM' in entry && entry.heightM) || receiverM,
        size,
      ),
      edits: 'heightM',
    },
    ...(rows.some(({ entry }) => 'accuracyM' in entry)
      ? [
          figureColumn<EntryRow>(
            t('GPS error'),
            ({ entry }) => ('accuracyM' in entry ? entry.accuracyM : undefined),
            length,
          ),
        ]
      : []),
  ];
  return {
    of,
    rows,
    stale: !measured,
    result: {
      title: t('Measured − predicted'),
      text: errorText,
      sortKey: ({ errorDb }) => errorDb,
      open: ({ places }) => useWorkspace.setState({ sought: places }),
    },
    results: {
      passing: t('within {size} dB', { size: CLOSE_DB }),
      marginal: t('further off'),
      failing: t('an outlier'),
      unknown: t('no prediction'),
    },
    columns: [
      {
        ...figureColumn<EntryRow>(t('Measured'), ({ entry }) => entry.levelDb),
        widthPx: 112,
        text: ({ entry, survey }) =>
          entry.levelDb === undefined ? t('nothing heard') : levelText(entry.levelDb, survey),
        edits: 'levelDb',
      },
      {
        ...figureColumn<EntryRow>(t('Predicted'), ({ predictedDb }) => predictedDb),
        widthPx: 104,
        text: ({ predictedDb, survey }) =>
          predictedDb === undefined ? undefined : levelText(predictedDb, survey, 1),
      },
      figureColumn(t('Distance'), ({ distanceM }) => distanceM, length),
      ...(of === 'readings' ? ofWalks : []),
      ...(several
        ? [{ ...wordColumn<EntryRow>(t('Survey'), ({ survey }) => survey.name, 140), searched: true }]
        : []),
    ],
    placesOf: ({ places }) => places,
    selected: ids,
    select: (ids) => setPicked({ ids, among: rows.length }),
    edit: (row, chosen, key, value) =>
      key === 'levelDb' ? setLevel(row, value) : editEntries(chosen, { heightM: value }),
    remove,
    actions: (
      <div className="flex items-start gap-1.5 @max-xl:order-last @max-xl:mt-1 @max-xl:-ml-2 @max-xl:grow @max-xl:basis-full">
        {only && (
          <div className="w-24 @max-xl:flex-1">
            <NumberField
              hideLabel
              label={t('Measured level')}
              unit={unitSymbol(only.survey.unit)}
              value={only.entry.levelDb}
              range={RANGES.surveyLevelDb}
              onCommit={(levelDb) => setLevel(only, levelDb)}
            />
          </div>
        )}
        <Button icon={Trash2} className="shrink-0" onClick={remove}>
          {t('Delete {count}', { count: ids.length })}
        </Button>
      </div>
    ),
  };
}
