import { currentCovers, currentLinks, isStale } from '../../_store/jobs/studies';
import { reportFault } from '../../_store/workspace/notices';
import { routeIndexOf } from '../../_store/workspace/store';
import { aimMarks } from '../overlays/aim';
import {
  backboneMarks,
  linkMarks,
  listBackbone,
  neighbourMarks,
  proposalMarks,
} from '../overlays/link-marks';
import { probeMarks, rangeRings, selectedTrees, sketchMarks } from '../overlays/marks';
import { candidateMarks, cursorMarks, failureMarks, routeMarks } from '../overlays/network-marks';
import { shapeMarks } from '../overlays/shape-marks';
import type { PlannerMap } from '../planner-map';
import { isHurried, readState, shows, type MapState, type Part } from './redraw';

/** The cover of the routes: with the sites of a proposal, or else as the plan stands. */
export function coversOf({ plan, proposal }: MapState) {
  const proposed = proposal?.chosen.routes;
  return proposed?.length ? proposed : currentCovers(plan);
}

/** All that is drawn in lines: outlines, routes, links and what follows the pointer. */
export const shapeParts = (view: PlannerMap): Part[] => [
  [
    (state) => [
      state.plan,
      state.selection,
      state.centre,
      state.hiddenLayers,
      state.language,
      isHurried(state),
    ],
    (state) => {
      const { plan, selection, hiddenLayers } = state;
      view.setShapes('plan', [
        ...(shows(state, 'rings') && !isHurried(state) ? rangeRings(plan, selection) : []),
        ...shapeMarks(plan, selection, hiddenLayers),
        ...(shows(state, 'shapes') ? candidateMarks(plan) : []),
        ...selectedTrees(plan, selection),
        ...aimMarks(plan, selection, view.metresPerPixel()),
      ]);
    },
  ],
  [
    (state) => [state.plan.routes, state.studies.routes, state.proposal, shows(state, 'routes')],
    (state) =>
      view.setShapes('routes', shows(state, 'routes') ? routeMarks(state.plan, coversOf(state)) : []),
  ],
  [
    (state) => [
      state.plan.survey,
      state.plan.moreSurveys,
      state.calibrating,
      state.language,
      state.studies.measured,
      shows(state, 'survey'),
    ],
    (state) => {
      if (!state.plan.survey && !state.calibrating.next) return view.setShapes('survey', []);
      // Most plans have no measurements, so the code that draws them is loaded by the first that does.
      import('../overlays/survey-marks').then(({ surveyMarks }) => {
        const now = readState();
        view.setShapes(
          'survey',
          shows(now, 'survey') ? surveyMarks(now.plan, now.calibrating, now.studies.measured) : [],
        );
      }, reportFault);
    },
  ],
  [
    (state) => [
      state.plan.transmitters,
      state.studies.mesh,
      isStale('mesh'),
      state.failed,
      shows(state, 'links'),
    ],
    (state) => {
      const { plan, studies, failed } = state;
      const pairs = shows(state, 'links')
        ? listBackbone(plan, studies.mesh, failed, studies.answered.mesh)
        : [];
      view.setShapes('backbone', pairs.length ? backboneMarks(pairs, isStale('mesh')) : []);
    },
  ],
  [
    ({ answers, studies, failed, proposal, selection, hiddenLayers, language }) => [
      answers.explanation,
      currentLinks(),
      studies.network,
      selection?.kind === 'transmitter' && !isStale('mesh') && studies.neighbours,
      failed,
      proposal,
      hiddenLayers,
      language,
    ],
    (state) => {
      const { plan, answers, studies, failed, proposal, selection } = state;
      const neighbours = selection?.kind === 'transmitter' && !isStale('mesh') && studies.neighbours?.list;
      view.setShapes('links', [
        ...(shows(state, 'links')
          ? [...neighbourMarks(neighbours || []), ...linkMarks(plan, currentLinks(), answers.explanation)]
          : []),
        ...failureMarks(plan, currentCovers(plan), studies.network, failed),
        ...proposalMarks(proposal?.chosen),
      ]);
    },
  ],
  [
    ({ sketch, alongM, probe }) => [sketch, alongM, probe],
    ({ plan, sketch, alongM, probe, selection, tool }) =>
      view.setShapes('pointer', [
        ...(sketch.length ? sketchMarks(sketch, probe?.position, tool === 'ruler') : probeMarks(plan, probe)),
        ...cursorMarks(plan.routes?.[routeIndexOf(selection) ?? -1]?.line, alongM),
      ]),
  ],
];
