import { useResults } from '../jobs/planner';
import { useSearch } from '../jobs/search';
import { useGps } from './gps';
import { useNarrow } from './screen';
import { routeIndexOf, useWorkspace } from './store';

/** The one sheet under the map. On a phone the panel and found sites are sheets too, and go before the others. */
export function useSheet(): 'panel' | 'proposal' | 'inspector' | 'table' | 'gps' | undefined {
  const narrow = useNarrow();
  const [sheetOpen, front] = [useWorkspace((state) => state.sheetOpen), useWorkspace((state) => state.front)];
  const proposing = useSearch(({ proposal }) => Boolean(proposal));
  const ofLink = useResults(({ answers }) => Boolean(answers.explanation));
  const open = {
    inspector: useWorkspace(({ selection }) => routeIndexOf(selection) !== undefined) || ofLink,
    table: useWorkspace(({ table }) => Boolean(table)),
    gps: useGps((state) => state.following),
  };
  if (narrow && (sheetOpen || proposing)) return sheetOpen ? 'panel' : 'proposal';
  return ([front ?? 'inspector', 'table', 'gps', 'inspector'] as const).find((sheet) => open[sheet]);
}
