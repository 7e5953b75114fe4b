// The engine's questions, asked of a stored plan. They share their lands, as the app's do.
import { calibrate as fit } from '@/lib/calibration/calibrate';
import { Lands } from '@/lib/land/lands';
import { predictAt } from '@/lib/land/predict';
import { listenerAt, resolvePlan } from '@/lib/land/resolve';
import { explainLink as explain } from '@/lib/links/explain';
import { predictLinks as links } from '@/lib/links/links';
import { predictMesh as mesh } from '@/lib/links/mesh';
import { studyNetwork as network } from '@/lib/network/network';
import { answerLinks } from '@/lib/siting/answers';
import { findSites as sites } from '@/lib/siting/find-sites';
import { exactPaths, marginsOver, quickPaths } from '@/lib/siting/margins';

const lands = new Lands();

const onPlan =
  (ask) =>
  (plan, ...rest) =>
    ask(resolvePlan(plan, lands), ...rest);

export const predict = onPlan((resolved, positions) =>
  predictAt(
    resolved,
    positions.map((position) => ({ position })),
  ),
);
export const predictLinks = onPlan(links);
export const explainLink = onPlan(explain);
export const predictMesh = onPlan(mesh);
export const studyNetwork = onPlan(network);
export const findSites = onPlan(sites);
export const calibrate = onPlan(fit);
export const findRelay = onPlan(
  async (resolved, link, options) => (await answerLinks(resolved, [link], options))[0].relay,
);
export const bareGround = (plan) => resolvePlan(plan).land.scenery.bareGround();
export const standingTrees = onPlan(({ land }) => land.standingTrees);

/** The search's quick and exact margins, from a transmitter to the plan's receiver at some places. */
export const searchMargins = onPlan(({ land, receiver }) =>
  [quickPaths(land), exactPaths(land)].map((paths) => (from, places) => {
    const radios = places.map((place) => listenerAt(receiver, place));
    return marginsOver(paths(from, radios), from, radios);
  }),
);
