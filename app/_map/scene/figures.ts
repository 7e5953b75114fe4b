// All that stands on the land in the tilted map, as lines and names.
import { Frame, type Position } from '@/lib/geo/frame';
import { MeasuredLine } from '@/lib/geo/line';
import { LINK_COLOURS } from '@/lib/links/link-colours';
import type { LinkExplanation } from '@/lib/links/types';
import { wholeReceiver } from '@/lib/plan/devices';
import { groupStations, stationName } from '@/lib/plan/stations';
import { findRoles } from '../../_store/jobs/roles';
import { currentLinks } from '../../_store/jobs/studies';
import { selectedIds } from '../../_store/workspace/store';
import { shows, type MapState } from '../follow/redraw';
import { coversOf } from '../follow/shapes';
import { listBackbone } from '../overlays/link-marks';
import { listReceivers, listStations, type PlanPoint } from '../overlays/plan-points';
import { listPassages, PASSAGE_COLOURS } from './passage';
import type { Place, Stage } from './stage';

/** Each is two places, a colour with its opacity, a width in pixels, and how much of it shows through what hides it. */
export const NUMBERS_PER_LINE = 12;

const INK = '#14304f';
const DROPS = 24;
const MAX_ROUTE_STEPS = 400;

interface Style {
  widthPx: number;
  opacity?: number;
  hidden?: number;
}

class Lines {
  readonly numbers: number[] = [];

  add(from: Place, to: Place, colour: string, { widthPx, opacity = 1, hidden = 0 }: Style): void {
    if (Number.isNaN(from[2] + to[2])) return;
    const rgb = [1, 3, 5].map((at) => parseInt(colour.slice(at, at + 2), 16) / 255);
    this.numbers.push(...from, ...to, ...rgb, opacity, widthPx, hidden);
  }

  /** With a rim, so that it shows on any colour. */
  addRimmed(parts: [Place, Place, colour: string][], rim: string, style: Style): void {
    for (const [from, to] of parts) this.add(from, to, rim, { ...style, widthPx: style.widthPx + 2 });
    for (const [from, to, colour] of parts) this.add(from, to, colour, style);
  }
}

/** A station or a receiver, at the top of its antenna. */
export interface Pin extends PlanPoint {
  of: 'stations' | 'receivers';
  top: Place;
  heightM: number;
  /** It is selected, or an end of the inspected link. */
  chosen: boolean;
}

const between = (from: Place, to: Place, share: number) =>
  from.map((m, i) => m + share * (to[i] - m)) as Place;

/** The straight line in the colours of what it runs in, with plumb lines that show how high it is. */
function addLink(lines: Lines, stage: Stage, { link, side, fromHeightM }: LinkExplanation): void {
  if (link.noElevation) return;
  const ends = [stage.place(link.from, fromHeightM), stage.place(link.position, link.heightM)];
  // An end may lie off the scene.
  const [from, to] = ends.map(([x, y, z], i): Place => [
    x,
    y,
    Number.isNaN(z) ? [side.fromAltitudeM, side.toAltitudeM][i] : z,
  ]);
  const frame = new Frame(link.from);
  const [eastM, northM] = frame.toLocal(...link.position);
  for (let drop = 1; drop < DROPS; drop++) {
    const share = drop / DROPS;
    const [top, foot] = [
      between(from, to, share),
      stage.place(frame.toPosition(share * eastM, share * northM)),
    ];
    if (top[2] > foot[2]) lines.add(top, foot, '#ffffff', { widthPx: 1, opacity: 0.55 });
  }
  lines.addRimmed(
    listPassages(side, link.distanceM).map((part) => [
      between(from, to, part.from),
      between(from, to, part.to),
      PASSAGE_COLOURS[part.medium],
    ]),
    '#16211b',
    { widthPx: 3.5, hidden: 0.85 },
  );
}

function addRoutes(lines: Lines, stage: Stage, state: MapState): void {
  const covers = coversOf(state);
  for (const { index, gaps } of covers) {
    const measured = new MeasuredLine(state.plan.routes![index].line);
    const stepsM = measured.stepsM(
      Math.max(stage.scene.lattice.cellM, (measured.lengthM * Math.sqrt(covers.length)) / MAX_ROUTE_STEPS),
    );
    const places = stepsM.map((alongM) => stage.place(measured.positionAt(alongM), 1));
    const parts = places.slice(1).map((to, i): [Place, Place, string] => {
      const inGap = gaps.some(({ fromM, toM }) => toM > stepsM[i] && fromM < stepsM[i + 1]);
      return [places[i], to, LINK_COLOURS[inGap ? 'failing' : 'passing']];
    });
    lines.addRimmed(parts, '#ffffff', { widthPx: 2.5, hidden: 0.25 });
  }
}

function listPins(stage: Stage, state: MapState): Pin[] {
  const { plan, studies, selection, answers } = state;
  const link = answers.explanation?.link;
  const masts = groupStations(plan.transmitters);
  const ends = plan.transmitters.filter(
    ({ id }) => id === link?.transmitter || (link?.to.kind !== 'receiver' && id === link?.to.id),
  );
  const chosen = {
    stations: new Set([...ends.map(stationName), ...selectedIds(selection, 'stations')]),
    receivers: new Set([
      ...(link?.to.kind === 'receiver' ? [link.to.id] : []),
      ...selectedIds(selection, 'receivers'),
    ]),
  };
  const pin = (of: Pin['of'], point: PlanPoint, heightM: number): Pin => ({
    ...point,
    of,
    heightM,
    top: stage.place(point.position, heightM),
    chosen: chosen[of].has(point.name) || chosen[of].has(point.id),
  });
  return [
    ...listStations(plan, undefined, findRoles(plan, studies), []).map((point) =>
      pin('stations', point, Math.max(...masts.get(point.name)!.map(({ heightM }) => heightM))),
    ),
    ...listReceivers(plan, currentLinks()).map((point, i) =>
      pin('receivers', point, wholeReceiver(plan, plan.receivers[i]).heightM),
    ),
  ].filter(({ of, top }) => shows(state, of) && !Number.isNaN(top[2]));
}

export function drawFigures(stage: Stage, state: MapState): { lines: Float32Array; pins: Pin[] } {
  const lines = new Lines();
  const { trunks } = stage.scene;
  for (let at = 0; shows(state, 'trees') && at < trunks.length; at += 4) {
    const [x, y, footM, crownM] = trunks.subarray(at);
    lines.add([x, y, footM], [x, y, crownM], '#4a3824', { widthPx: 1.5 });
  }
  if (shows(state, 'routes')) addRoutes(lines, stage, state);
  const topOf = ({ position, heightM }: { position: Position; heightM: number }) =>
    stage.place(position, heightM);
  if (shows(state, 'links'))
    for (const [from, to] of listBackbone(state.plan, state.studies.mesh))
      lines.add(topOf(from), topOf(to), INK, {
        widthPx: 1.6,
        opacity: state.answers.explanation ? 0.45 : 0.9,
        hidden: 0.3,
      });
  const pins = listPins(stage, state);
  for (const { of, top, heightM, chosen } of pins)
    if (of === 'stations' || chosen)
      lines.addRimmed([[[top[0], top[1], top[2] - heightM], top, INK]], '#ffffff', {
        widthPx: 3,
        hidden: 0.6,
      });
  if (state.answers.explanation) addLink(lines, stage, state.answers.explanation);
  return { lines: Float32Array.from(lines.numbers), pins };
}
