import { shallow } from 'zustand/shallow';
import { planBox } from '@/lib/plan/bounds';
import { shownTransmitters } from '@/lib/plan/plan';
import { groupStations } from '@/lib/plan/stations';
import { discardFit, useCalibrating } from './jobs/calibrating';
import { refreshLinks, setPinned, updatePlanner, useResults } from './jobs/planner';
import { discardProposal, useSearch } from './jobs/search';
import { forgetStudies, studySoon, useStudies } from './jobs/studies';
import { rememberPlan } from './persistence/opening';
import { saveChange } from './persistence/saving';
import { keepLeftBehind } from './persistence/stored-plans';
import { usePlanStore } from './plan/store';
import { refreshPrediction, useGps } from './workspace/gps';
import { useLanguage } from './workspace/i18n';
import { reportFault } from './workspace/notices';
import { selectView, usePreferences } from './workspace/preferences';
import { useWorkspace } from './workspace/store';

/** Has the open plan's forest and hills looked over. The code for that is loaded by the first plan that fetches any. */
const followWorld = (): void =>
  void import('./jobs/world-fetching').then(({ reviewSoon }) => reviewSoon(), reportFault);

/** All that a change in one store sets off in another. Importing a store subscribes to nothing. */
export function wireStores(): void {
  usePlanStore.subscribe(({ id, plan, openings, gesture, leftBehind }, before) => {
    const edited = plan !== before.plan;
    if (plan.survey !== before.plan.survey) discardFit();
    if (plan.calibration !== before.plan.calibration)
      useCalibrating.setState({ outdated: plan.calibration?.outdated });
    // A proposal answers one plan only.
    if (edited && useSearch.getState().proposal) discardProposal();
    if (edited) saveChange(Boolean(gesture));
    if (leftBehind && leftBehind !== before.leftBehind) void keepLeftBehind(leftBehind);
    if (openings !== before.openings) setPinned(false);
    else if (edited) updatePlanner();
    if (edited && (plan.world || before.plan.world)) followWorld();
    if (id !== before.id) rememberPlan(id);
    if (openings !== before.openings) forgetStudies();
    const { failed } = useWorkspace.getState();
    if (failed !== undefined && !groupStations(shownTransmitters(plan)).has(failed))
      useWorkspace.setState({ failed: undefined });
    if (edited) studySoon();
    // The view follows a fitted map, but never under a drag.
    if (plan.grid.radiusM !== before.plan.grid.radiusM && plan.fitted?.includes('radiusM') && !gesture)
      useWorkspace.setState({ focus: planBox(plan) });
  });
  useWorkspace.subscribe(({ inspected, tab, selection }, before) => {
    if (inspected !== before.inspected) refreshLinks();
    if (tab !== before.tab || (selection?.kind === 'transmitter' && selection !== before.selection))
      studySoon();
  });
  useLanguage.subscribe(() => usePlanStore.getState().id && refreshLinks());
  useCalibrating.subscribe(({ outdated }, before) => {
    if (outdated === before.outdated) return;
    updatePlanner();
    useStudies.setState({ answered: {} });
    studySoon();
  });
  // A planner that crashed gave nothing for what it was asked.
  useResults.subscribe(({ plannersStarted }, before) => {
    if (plannersStarted === before.plannersStarted) return;
    useStudies.setState({ answered: {} });
    studySoon();
  });
  useResults.subscribe(({ answers }, before) => answers !== before.answers && studySoon());
  usePreferences.subscribe((now, before) => shallow(selectView(now), selectView(before)) || updatePlanner());
  useResults.subscribe(
    ({ drawing }, before) => drawing !== before.drawing && useGps.getState().following && refreshPrediction(),
  );
}
