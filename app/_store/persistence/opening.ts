import { isShareFragment, readShareFragment } from '@/lib/export/share-link';
import { boxAround } from '@/lib/geo/polygon';
import { withGridFollowing } from '@/lib/plan/edits/grid';
import { positionsOf } from '@/lib/plan/extent';
import { parseProject } from '@/lib/plan/file/parse';
import type { Plan } from '@/lib/plan/plan';
import { exampleProject, type ExampleName } from '@/lib/plan/presets/examples';
import { routeOutline } from '@/lib/plan/routes';
import { NETWORK_VIEWS } from '@/lib/render/view-names';
import { msg, refuse } from '@/lib/text/message';
import { randomId } from '@/lib/threads/bulk';
import { blankPlan, currentPlan, showPlan, storedPlan, usePlanStore } from '../plan/store';
import { language, t } from '../workspace/i18n';
import { dismissNews, notify, reportFault } from '../workspace/notices';
import { prefer, quietly, usePreferences } from '../workspace/preferences';
import { chooseTool, useWorkspace } from '../workspace/store';
import { dropPlans, listPlans, loadPlan } from './database';
import { expectPlan, isUntouched, save, type Standing } from './saving';

/** Where a tab notes its own plan, so that a reload returns to it whatever other tabs have opened. */
const TAB_PLAN = 'understory-plan';

/** Makes sure that leaving the open plan loses nothing unasked. */
async function mayLeave(): Promise<boolean> {
  if (!usePlanStore.getState().id) return true;
  const kept = await save();
  const { id, stored: plan } = usePlanStore.getState();
  dismissNews();
  if (isUntouched(plan)) {
    if (kept) await dropPlans((stored) => stored.id === id && stored.untouched);
    return true;
  }
  if (!kept) return confirm(t('The open plan is not saved in this browser. Leave it all the same?'));
  notify({
    message: msg('"{name}" is kept under Open.', { name: plan.name }),
    action: { label: msg('Go back'), run: () => openStored(id) },
  });
  return true;
}

function show(id: string, plan: Plan, standing: Standing): void {
  expectPlan(id, plan, standing);
  showPlan(id, plan);
  prefer({ rangeDbm: undefined, reliabilityDbm: undefined });
  if (plan.transmitters.length < 2 && NETWORK_VIEWS.includes(usePreferences.getState().view))
    prefer({ view: 'power' });
  // The examples need no network. A plan of a real place gets a real map, unless the user has chosen otherwise.
  const { basemap, choseBasemap } = usePreferences.getState();
  if (plan.world && basemap === 'none' && !choseBasemap) prefer({ basemap: 'map' });
  chooseTool(currentPlan().transmitters.length ? 'select' : 'transmitter');
  useWorkspace.setState({ tab: 'radios' });
}

/** Opens a plan beside those already in the browser. */
export async function openAsNew(plan: Plan, untouched = false): Promise<void> {
  if (await mayLeave()) show(randomId(), plan, { untouched });
}

/** From an example, whose place is not the user's, it opens on the whole world. */
export async function openBlank(): Promise<void> {
  const fromExample = isUntouched(storedPlan());
  await openAsNew(blankPlan(t('Untitled plan')), true);
  if (fromExample) useWorkspace.setState({ focus: [-130, -45, 150, 65] });
}

/** Nobody has set the grid of an example of one mast. */
const loadExample = (name?: ExampleName): Plan =>
  parseProject(withGridFollowing(exampleProject(name, language())));

export const openExample = (name?: ExampleName): Promise<void> => openAsNew(loadExample(name), true);

export async function openNetworkExample(): Promise<void> {
  const plan = (await import('@/lib/plan/presets/network-example')).networkExample(language());
  await openAsNew(plan, true);
  if (currentPlan().name === plan.name)
    useWorkspace.setState({
      tab: 'results',
      focus: boxAround([...positionsOf(plan.receivers), ...routeOutline(plan.routes)]),
    });
}

export const refuseGone = (): never => refuse('That plan is no longer in this browser.');

const load = async (id: string) => (await loadPlan(id)) ?? refuseGone();

export async function openStored(id: string): Promise<void> {
  if (id === usePlanStore.getState().id) return;
  const { plan, stored } = await load(id);
  if (await mayLeave()) show(id, plan, stored);
}

/** Shows the plan last worked on, or else the example, in place of whatever is open. */
export async function showLatest(): Promise<void> {
  // A store that cannot be read is reported when the example fails to save.
  const plans = (await listPlans().catch(() => [])).filter(({ deleted }) => !deleted);
  const wanted = [quietly(() => sessionStorage.getItem(TAB_PLAN)), usePreferences.getState().lastPlanId];
  const last = wanted.flatMap((id) => plans.filter((stored) => stored.id === id))[0] ?? plans[0];
  const found = last && (await load(last.id).catch(reportFault));
  if (found) show(last.id, found.plan, found.stored);
  else show(randomId(), loadExample(), { untouched: true });
}

/** Opens a shared link as a new plan. The address is cleared, so that a reload makes no second copy. */
async function openShared(): Promise<void> {
  const { hash, pathname, search } = location;
  if (!isShareFragment(hash)) return;
  history.replaceState(history.state, '', pathname + search);
  await readShareFragment(hash).then(openAsNew).catch(reportFault);
}

/** Notes the open plan for a reload of this tab, and for the next new one. */
export function rememberPlan(id: string): void {
  prefer({ lastPlanId: id });
  quietly(() => sessionStorage.setItem(TAB_PLAN, id));
}

export async function openAtStart(): Promise<void> {
  addEventListener('hashchange', openShared);
  await openShared();
  if (!usePlanStore.getState().id) await showLatest();
}
