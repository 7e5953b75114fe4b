import { shallow } from 'zustand/shallow';
import { planBox } from '@/lib/plan/bounds';
import { shownTransmitters } from '@/lib/plan/plan';
import { scenarioNamed, type Shown } from '@/lib/plan/scenarios/design';
import { groupStations } from '@/lib/plan/stations';
import { sameContent } from '@/lib/threads/bulk';
import { discardFit, haveSameSurveys, useCalibrating } from './jobs/calibrating';
import { refreshLinks, updatePlanner, useResults } from './jobs/planner';
import { discardProposal, useSearch } from './jobs/search';
import { forgetStudies, studySoon, useStudies } from './jobs/studies';
import { rememberPlan } from './persistence/opening';
import { recheck, saveChange } from './persistence/saving';
import { keepLeftBehind } from './persistence/left-behind';
import { onOtherTabsWriting } from './persistence/tabs';
import { usePlanStore } from './plan/store';
import { useGps } from './workspace/gps';
import { useLanguage } from './workspace/i18n';
import { applyLanguage } from './workspace/language';
import { attempt, reportFault } from './workspace/notices';
import { followOtherTabs, prefer, selectView, usePreferences } from './workspace/preferences';
import { useWorkspace } from './workspace/store';

/** Has the open plan's forest and hills looked over. The code for that is loaded by the first plan that fetches any. */
const followWorld = (): void =>
  void import('./jobs/world-fetching').then(({ reviewSoon }) => reviewSoon(), reportFault);

/** What the spots to measure at depend on most. */
const ASKED_OF = ['transmitters', 'receivers', 'routes', 'areas', 'calibration'] as const;

const conditionsOf = ({ stored, scenario }: Shown) => ({
  ...scenarioNamed(stored, scenario),
  design: undefined,
});

/** All that a change in one store sets off in another. Importing a store subscribes to nothing. */
export function wireStores(): void {
  usePlanStore.subscribe((now, before) => {
    const { id, plan, stored, scenario, openings, gesture, leftBehind } = now;
    const edited = plan !== before.plan;
    const switched = scenario !== before.scenario || !sameContent(conditionsOf(now), conditionsOf(before));
    if (!haveSameSurveys(plan, before.plan)) discardFit();
    // Spots stay while the user walks to them and records.
    if (openings !== before.openings || ASKED_OF.some((key) => plan[key] !== before.plan[key]))
      if (useCalibrating.getState().next) useCalibrating.setState({ next: undefined });
    if (plan.calibration !== before.plan.calibration)
      useCalibrating.setState({ outdated: plan.calibration?.outdated });
    // A proposal answers one plan only.
    if (edited && useSearch.getState().proposal) discardProposal();
    if (stored !== before.stored) saveChange(Boolean(gesture));
    if (leftBehind && leftBehind !== before.leftBehind) void keepLeftBehind(leftBehind);
    if (edited || openings !== before.openings) updatePlanner();
    // Only a scenario differs from the plan.
    if (!scenario && usePreferences.getState().view === 'difference') prefer({ view: 'power' });
    if (edited && (plan.world || before.plan.world)) followWorld();
    if (id !== before.id) rememberPlan(id);
    if (openings !== before.openings) forgetStudies();
    else if (switched) forgetStudies(useStudies.getState().comparison);
    const { failed } = useWorkspace.getState();
    if (failed !== undefined && !groupStations(shownTransmitters(now.shown)).has(failed))
      useWorkspace.setState({ failed: undefined });
    if (edited) studySoon();
    // The view follows a fitted map, but never under a drag.
    if (plan.grid.radiusM !== before.plan.grid.radiusM && plan.fitted?.includes('radiusM') && !gesture)
      useWorkspace.setState({ focus: planBox(plan) });
  });
  useWorkspace.subscribe(({ inspected, tab, table, selection }, before) => {
    if (inspected !== before.inspected) refreshLinks();
    if (
      tab !== before.tab ||
      (table !== before.table && ['scenarios', 'readings', 'logged'].includes(table ?? '')) ||
      (selection?.kind === 'transmitter' && selection !== before.selection)
    )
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
  usePreferences.subscribe((now, before) => {
    if (now.agreedHosts !== before.agreedHosts && usePlanStore.getState().plan.world) followWorld();
    if (now.language !== before.language || now.units !== before.units) attempt(applyLanguage);
  });
  addEventListener('storage', followOtherTabs);
  onOtherTabsWriting(recheck);
  useResults.subscribe(
    ({ drawing }, before) =>
      drawing !== before.drawing &&
      useGps.getState().following &&
      void import('./workspace/gps-watch').then(({ refreshPrediction }) => refreshPrediction()),
  );
}
