import { useDeferredValue, useMemo, useState, type ReactNode } from 'react';
import { create } from 'zustand';
import type { Plan } from '@/lib/plan/plan';
import { countEntries, surveysOf } from '@/lib/plan/survey';
import { useStudies } from '../_store/jobs/studies';
import { usePlanStore } from '../_store/plan/store';
import { number, t } from '../_store/workspace/i18n';
import { openTable, useWorkspace, type TableId } from '../_store/workspace/store';
import { SelectField } from '../_ui/fields';
import { Sheet } from '../_ui/sheet';
import type { SymbolId } from '../_ui/symbols';
import { ComparisonTable, ComparisonTools } from './comparison';
import { Grid } from './grid';
import { nameKey, type Column, type Listing, type Row } from './listing';
import { useMeasurements } from './measurements';
import { MeshMatrix } from './mesh-matrix';
import { useReceivers } from './receivers';
import { useRoutes } from './routes';
import { useRowModel, type Filter, type Order } from './row-model';
import { useStations } from './stations';

const nameOf = (table: TableId) =>
  ({
    stations: t('Stations'),
    receivers: t('Receivers'),
    routes: t('Routes'),
    readings: t('Readings'),
    logged: t('Logged links'),
    matrix: t('Who hears whom'),
    scenarios: t('Scenarios'),
  })[table];

const countMeasured = (plan: Plan, ofLinks: boolean) =>
  surveysOf(plan).reduce((sum, each) => sum + (Boolean(each.links) === ofLinks ? countEntries(each) : 0), 0);

/** The tables that have something to list, and the one on show. */
function Frame({ table, tools, children }: { table: TableId; tools?: ReactNode; children: ReactNode }) {
  const counts: Record<TableId, number | undefined> = {
    stations: usePlanStore(({ plan }) => plan.transmitters.length),
    receivers: usePlanStore(({ plan }) => plan.receivers.length),
    routes: usePlanStore(({ plan }) => plan.routes?.length),
    readings: usePlanStore(({ plan }) => countMeasured(plan, false)),
    logged: usePlanStore(({ plan }) => countMeasured(plan, true)),
    matrix: useStudies(({ mesh }) => (mesh?.exact ? mesh.nodes.length : 0)),
    scenarios: usePlanStore(({ stored }) => stored.scenarios?.length),
  };
  const offered = (Object.keys(counts) as TableId[]).filter((id) => counts[id] || id === table);
  const countText = (id: TableId) => (id === 'matrix' ? '' : number(counts[id] ?? 0));
  const head = (
    <>
      <div className="-ml-2 flex flex-1 @max-3xl:hidden">
        {offered.map((id) => (
          <button
            key={id}
            type="button"
            aria-current={id === table}
            onClick={() => openTable(id)}
            className="h-8 rounded-md px-2 font-medium whitespace-nowrap text-muted hover:bg-hover aria-[current=true]:bg-hover aria-[current=true]:text-ink"
          >
            {nameOf(id)} <span className="text-xs font-normal text-muted">{countText(id)}</span>
          </button>
        ))}
      </div>
      <div className="-ml-2 min-w-0 flex-1 @3xl:hidden">
        <SelectField
          hideLabel
          label={t('Table')}
          value={table}
          options={offered.map((id) => [id, `${nameOf(id)} ${countText(id)}`])}
          onChange={openTable}
        />
      </div>
      {tools}
    </>
  );
  return (
    <Sheet
      label={t('Table')}
      head={head}
      closeLabel={t('Close the table')}
      onClose={() => useWorkspace.setState({ table: undefined })}
    >
      {children}
    </Sheet>
  );
}

/** How the user has filtered and sorted each table. It outlasts a look at the inspector. */
interface Arrangement {
  filter: Filter;
  order?: Order;
}

const UNARRANGED: Arrangement = { filter: { text: '', symbol: '' } };

const useArrangements = create<{ opening?: number } & Partial<Record<TableId, Arrangement>>>(() => ({}));

function useArrangement(table: TableId): [Arrangement, (change: Partial<Arrangement>) => void] {
  const opening = usePlanStore((state) => state.openings);
  const kept = useArrangements((state) => (state.opening === opening ? state : undefined));
  const own = kept?.[table] ?? UNARRANGED;
  return [
    own,
    (change) => useArrangements.setState({ ...kept, opening, [table]: { ...own, ...change } }, true),
  ];
}

function ListingSheet<Each extends Row>({ listing }: { listing: Listing<Each> }) {
  const { of, results, stale } = listing;
  const [{ filter, order }, arrange] = useArrangement(of);
  const columns: Column<Each>[] = [
    {
      title: t('Name'),
      widthPx: of === 'logged' ? 150 : 112,
      words: true,
      searched: true,
      text: ({ name }) => name,
      sortKey: ({ name }) => nameKey(name),
    },
    { title: t('Result'), widthPx: 172, words: true, ...listing.result },
    ...listing.columns,
  ];
  // Ten thousand rows are sorted in a task apart from the click, and from drawing them.
  const rows = useRowModel(listing.rows, columns, filter, useDeferredValue(order));
  const counts = useMemo(() => {
    const found = new Map<SymbolId, number>();
    for (const { symbol } of listing.rows) found.set(symbol, (found.get(symbol) ?? 0) + 1);
    return found;
  }, [listing.rows]);
  const filters = (
    <>
      <input
        type="search"
        aria-label={t('Filter by name')}
        placeholder={t('Filter by name')}
        value={filter.text}
        onChange={({ target }) => arrange({ filter: { ...filter, text: target.value } })}
        className="control w-full min-w-0 placeholder:text-muted"
      />
      <SelectField
        hideLabel
        label={t('Filter by result')}
        value={filter.symbol}
        options={[
          ['', t('Any result')],
          ...(Object.keys(results) as SymbolId[])
            .filter((symbol) => counts.has(symbol) || symbol === filter.symbol)
            .map((symbol) => [symbol, `${results[symbol]} (${number(counts.get(symbol) ?? 0)})`] as const),
        ]}
        onChange={(symbol) => arrange({ filter: { ...filter, symbol } })}
      />
    </>
  );
  const tools = (
    <>
      <span role="status" className="truncate px-1 text-xs text-muted empty:hidden">
        {stale
          ? t('Updating…')
          : rows.length < listing.rows.length && t('{count} listed', { count: rows.length })}
      </span>
      {listing.selected.length > 0 && listing.actions}
      <div className="grid w-64 grid-cols-2 gap-1.5 @max-xl:order-last @max-xl:mt-1 @max-xl:mb-0.5 @max-xl:-ml-2 @max-xl:grow @max-xl:basis-full">
        {filters}
      </div>
    </>
  );
  return (
    <Frame table={of} tools={tools}>
      <Grid
        label={nameOf(of)}
        {...{ listing, columns, rows, order }}
        onOrder={(order) => arrange({ order })}
      />
    </Frame>
  );
}

const Stations = () => <ListingSheet listing={useStations()} />;
const Receivers = () => <ListingSheet listing={useReceivers()} />;
const Routes = () => <ListingSheet listing={useRoutes()} />;
const Readings = () => <ListingSheet listing={useMeasurements('readings')} />;
const Logged = () => <ListingSheet listing={useMeasurements('logged')} />;
const Matrix = () => (
  <Frame table="matrix">
    <MeshMatrix />
  </Frame>
);

function Scenarios() {
  const [all, setAll] = useState(false);
  return (
    <Frame table="scenarios" tools={<ComparisonTools all={all} onAll={setAll} />}>
      <ComparisonTable all={all} />
    </Frame>
  );
}

const SHEETS = {
  stations: Stations,
  receivers: Receivers,
  routes: Routes,
  readings: Readings,
  logged: Logged,
  matrix: Matrix,
  scenarios: Scenarios,
};

export default function TableSheet({ table }: { table: TableId }) {
  const Shown = SHEETS[table];
  return <Shown />;
}
