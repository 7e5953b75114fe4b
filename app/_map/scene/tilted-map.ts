import type { Map as MapLibre } from 'maplibre-gl';
import { bearingDeg, Frame, RADIANS, type Position } from '@/lib/geo/frame';
import { worldWidthM } from '@/lib/geo/mercator';
import type { LinkResult } from '@/lib/links/types';
import { coalesced } from '../../_store/jobs/coalesced';
import { askPlanner } from '../../_store/jobs/planner';
import { currentLinks } from '../../_store/jobs/studies';
import { forestParts } from '../follow/land';
import { keepDrawn, pictureOf, readState, shows, type MapState } from '../follow/redraw';
import type * as Library from '../maplibre';
import { drawFigures } from './figures';
import { Pins } from './pins';
import { SceneLayer } from './scene-layer';
import { Stage } from './stage';

const PITCH_DEG = 60;
/** Tilting shows more land, so the map also zooms in by this much. */
const NEARER = 0.4;
/** The scene reaches this many times the map's longer side, and lies mostly ahead of the camera. */
const [REACH, AHEAD] = [1.05, 0.3];
/** Of the map's width. */
const LINK_SHARE = 0.6;

const metresPerPixel = (map: MapLibre) => worldWidthM(map.getCenter().lat) / (512 * 2 ** map.getZoom());

/** From the side, with the sender on the left. */
function facing(map: MapLibre, { from, position, distanceM }: LinkResult) {
  const frame = new Frame(from);
  const [eastM, northM] = frame.toLocal(...position);
  const wantedM = Math.max(30, distanceM) / (LINK_SHARE * map.getContainer().clientWidth);
  return {
    center: frame.toPosition(eastM / 2, northM / 2),
    bearing: bearingDeg(from, position) - 90,
    zoom: map.getZoom() + Math.log2(metresPerPixel(map) / wantedM),
  };
}

function sceneSquare(map: MapLibre): [centre: Position, reachM: number] {
  const { clientWidth, clientHeight } = map.getContainer();
  const reachM = REACH * Math.max(clientWidth, clientHeight) * metresPerPixel(map);
  const bearing = map.getBearing() * RADIANS;
  const frame = new Frame(map.getCenter().wrap().toArray());
  return [
    frame.toPosition(AHEAD * reachM * Math.sin(bearing), AHEAD * reachM * Math.cos(bearing)),
    Math.min(reachM, MAX_REACH_M),
  ];
}

/** One flat frame holds no more. */
const MAX_REACH_M = 150_000;

/** A second map over the flat one, which starts from the same view and tilts. `onBuilt` is told whether there is land in it. */
export function openTiltedMap(
  library: typeof Library,
  container: HTMLElement,
  flat: MapLibre,
  onBuilt: (found: boolean) => void,
): { map: MapLibre; close(): void } {
  const map = new library.Map({
    container,
    style: { version: 8, sources: {}, layers: [] },
    center: flat.getCenter(),
    zoom: flat.getZoom(),
    maxZoom: 21,
    maxPitch: 80,
    boxZoom: false,
    renderWorldCopies: false,
    attributionControl: false,
    canvasContextAttributes: { antialias: devicePixelRatio === 1 },
  });
  const pins = new Pins(map.getCanvasContainer().appendChild(document.createElement('div')));
  const layer = new SceneLayer((project) => pins.place(project));
  let stage: Stage | undefined;
  let open = true;

  function drawOnStage(state: MapState): void {
    const figures = stage && drawFigures(stage, state);
    layer.update({ stage, lines: figures?.lines });
    pins.set(figures?.pins ?? [], shows(state, 'names'));
  }
  const rebuild = coalesced(async () => {
    const scene = await askPlanner((planner) => planner.scene(...sceneSquare(map)));
    if (!open) return;
    stage = scene && new Stage(scene);
    drawOnStage(readState());
    onBuilt(Boolean(scene));
  });
  const first = readState();
  const stop = keepDrawn([
    [
      ({ plan, plannersStarted }) => [
        ...forestParts(plan),
        plan.terrain,
        plan.groundFix,
        plan.ground,
        plannersStarted,
      ],
      () => rebuild(),
    ],
    [
      (state) => [pictureOf(state), state.opacity, state.hiddenLayers, state.theme],
      (state) =>
        layer.update({
          picture: pictureOf(state),
          look: { opacity: shows(state, 'signal') ? state.opacity : 0, lines: shows(state, 'lines') },
          crowns: shows(state, 'trees'),
        }),
    ],
    [
      ({ plan, studies, selection, answers, proposal, hiddenLayers, language }) => [
        ...[plan, selection, answers, proposal, hiddenLayers, language],
        ...[studies.mesh, studies.network, studies.routes, currentLinks()],
      ],
      drawOnStage,
    ],
    [
      ({ answers: { explanation } }) => [explanation?.link.transmitter, explanation?.link.to.id],
      ({ answers: { explanation } }) =>
        map.easeTo({
          pitch: map.getPitch() || PITCH_DEG,
          ...(explanation
            ? facing(map, explanation.link)
            : !map.getPitch() && { zoom: map.getZoom() + NEARER }),
          duration: 700,
        }),
    ],
    [
      ({ focus }) => [focus],
      ({ focus }) =>
        focus &&
        focus !== first.focus &&
        map.fitBounds(focus, { bearing: map.getBearing(), pitch: map.getPitch(), duration: 400 }),
    ],
    [
      ({ sought }) => [sought],
      ({ sought, answers }) =>
        sought?.length &&
        sought !== first.sought &&
        !answers.explanation &&
        map.easeTo({ center: sought[0] }),
    ],
  ]);
  map.on('style.load', () => map.getLayer(layer.id) ?? map.addLayer(layer));
  map.on('moveend', () => rebuild());
  return {
    map,
    close() {
      open = false;
      stop();
      map.remove();
    },
  };
}
