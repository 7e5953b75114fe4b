import { findRoles } from '../../_store/jobs/roles';
import { areLinksStale, currentLinks } from '../../_store/jobs/studies';
import { selectedIds } from '../../_store/workspace/store';
import { aimHandles } from '../overlays/aim';
import { nameMarks } from '../overlays/names';
import { lostStations } from '../overlays/network-marks';
import { candidateHandles, pointHandles } from '../overlays/plan-handles';
import { listReceivers, listStations, MAX_MARKERS, type PlanPoint } from '../overlays/plan-points';
import { shapeHandles } from '../overlays/shape-marks';
import type { PlannerMap } from '../planner-map';
import { isHurried, shows, type MapState, type Part } from './redraw';

const KINDS = ['receivers', 'stations'] as const;

function onlyId({ selection }: MapState, kind: (typeof KINDS)[number]): string | undefined {
  const ids = selectedIds(selection, kind);
  return ids.length === 1 ? ids[0] : undefined;
}

/** The stations and receivers, as markers or as dots, with their names. Later parts draw what the first two have listed. */
export function pointParts(view: PlannerMap): Part[] {
  const points: Record<(typeof KINDS)[number], PlanPoint[]> = { stations: [], receivers: [] };
  const asDots = (kind: keyof typeof points) => (points[kind].length > MAX_MARKERS[kind] ? points[kind] : []);
  return [
    [
      (state) => [state.plan.receivers, currentLinks(), shows(state, 'receivers')],
      (state) =>
        (points.receivers = shows(state, 'receivers') ? listReceivers(state.plan, currentLinks()) : []),
    ],
    [
      (state) => [
        state.plan,
        state.studies.mesh,
        state.studies.network,
        state.failed,
        onlyId(state, 'stations'),
        shows(state, 'stations'),
      ],
      (state) => {
        const { plan, studies, failed } = state;
        const lost = lostStations(studies.network, failed);
        points.stations = shows(state, 'stations')
          ? listStations(plan, onlyId(state, 'stations'), findRoles(plan, studies), lost)
          : [];
        view.stations.showPoints(asDots('stations'));
      },
    ],
    [() => [points.receivers], () => view.receivers.showPoints(asDots('receivers'))],
    [() => [areLinksStale()], () => view.receivers.setFaded(areLinksStale())],
    [
      ({ selection }) => (selection?.kind === 'rows' ? [selection, points.stations, points.receivers] : []),
      ({ selection }) =>
        view.chosen.showPoints(
          KINDS.flatMap((kind) => {
            const ids = new Set(selection?.kind === 'rows' ? selectedIds(selection, kind) : []);
            return asDots(kind).flatMap(({ id, position }) =>
              ids.has(id) ? { position, symbol: 'chosen' as const } : [],
            );
          }),
        ),
    ],
    [
      ({ plan, selection, tool, centre, language }) => [
        plan,
        selection,
        tool,
        centre,
        language,
        points.stations,
        points.receivers,
        areLinksStale(),
      ],
      ({ plan, selection }) =>
        view.handles.set([
          ...candidateHandles(plan, selection),
          ...pointHandles('stations', points.stations, selectedIds(selection, 'stations'), false),
          ...pointHandles(
            'receivers',
            points.receivers,
            selectedIds(selection, 'receivers'),
            areLinksStale(),
          ),
          ...aimHandles(plan, selection, view.metresPerPixel()),
          ...shapeHandles(plan, selection, view.metresPerPixel()),
        ]),
    ],
    [
      (state) =>
        isHurried(state)
          ? []
          : [state.selection, state.centre, shows(state, 'names'), points.stations, points.receivers],
      (state) =>
        view.setShapes(
          'names',
          (shows(state, 'names') ? KINDS : []).flatMap((kind) => {
            const selected = onlyId(state, kind);
            const named = isHurried(state) ? points[kind].filter(({ id }) => id !== selected) : points[kind];
            return nameMarks(kind, named, selected, view.sightTest());
          }),
        ),
    ],
  ];
}
