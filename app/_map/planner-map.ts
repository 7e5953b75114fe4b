import type { Feature } from 'geojson';
import type * as MapLibre from 'maplibre-gl';
import { longitudeNear, type Box, type Position } from '@/lib/geo/frame';
import { worldWidthM } from '@/lib/geo/mercator';
import { boxAround } from '@/lib/geo/polygon';
import { sameContent } from '@/lib/threads/bulk';
import { t } from '../_store/workspace/i18n';
import { isDark, isNarrow } from '../_store/workspace/screen';
import { generatedFile } from '../_workers/build';
import { PictureLayer } from './layers/picture-layer';
import { PointLayer } from './layers/point-layer';
import { BLANK, listLayers, SOURCES } from './layers/shapes';
import { SignalLayer } from './layers/signal-layer';
import { TreeLayer } from './layers/tree-layer';
import type * as Library from './maplibre';
import { Handles } from './overlays/handles';

/** The head of the map, which holds the tools. */
const TOOLS_PX = 76;
/** The foot of a narrow map, which holds its buttons, scale and credits. */
const BUTTONS_PX = 90;
/** The side of a wide map, which holds its buttons. */
const SIDE_PX = 56;
/** Room for a marker's name. */
const CAPTION_PX = 30;

type ShapeSource = (typeof SOURCES)[number];

/** MapLibre is a plain module beside the page, so it loads while the plan does. */
export const loadMapLibre = (): Promise<typeof Library> =>
  import(/* webpackIgnore: true */ generatedFile('maplibre-gl.js').href);

/** Owns the map. It keeps what it was given, and draws it again when a lost WebGL context returns. */
export class PlannerMap {
  readonly map: MapLibre.Map;
  readonly handles: Handles;
  readonly scale: MapLibre.ScaleControl;
  readonly cover = new PictureLayer('cover', 0.4);
  /** Trees that are too many to tell apart. */
  readonly crowd = new PictureLayer('crowd', 0.5);
  readonly canopy = new PictureLayer('canopy');
  readonly relief = new PictureLayer('relief');
  readonly signal = new SignalLayer();
  /** Where canopy data is missing. */
  readonly gaps = new PictureLayer('gaps', 0.45, 'hatched');
  readonly trees = new TreeLayer();
  readonly receivers = new PointLayer('receivers', [3.5, 14]);
  readonly stations = new PointLayer('stations', [10, 22]);
  readonly chosen = new PointLayer('chosen', [8, 26]);
  private readonly shapes = new Map<ShapeSource, Feature[]>();
  /** Whether layers can be added. */
  ready = false;

  constructor(library: typeof Library, container: HTMLElement) {
    library.setWorkerUrl(generatedFile('maplibre-gl-worker.js').href);
    const map = new library.Map({
      container,
      style: { version: 8, sources: {}, layers: [] },
      maxZoom: 23,
      maxPitch: 0,
      dragRotate: false,
      touchPitch: false,
      boxZoom: false,
      doubleClickZoom: false,
      fadeDuration: 0,
      attributionControl: { compact: false },
      locale: { 'AttributionControl.ToggleAttribution': t('Map credits') },
    });
    map.touchZoomRotate.disableRotation();
    map.keyboard.disableRotation();
    this.scale = new library.ScaleControl();
    map.addControl(this.scale, 'bottom-left');
    // Not 'load', which waits for tiles that may never come.
    map.on('style.load', () => this.addLayers());
    map.on('webglcontextlost', () => (this.ready = false));
    [this.map, this.handles] = [map, new Handles(map, library.Marker)];
  }

  setShapes(source: ShapeSource, features: Feature[]): void {
    // MapLibre would cut them into tiles again.
    if (sameContent(features, this.shapes.get(source) ?? [])) return;
    this.shapes.set(source, features);
    if (this.ready) this.sendShapes(source, features);
  }

  private sendShapes(source: ShapeSource, features: Feature[]): void {
    void this.map.getSource<MapLibre.GeoJSONSource>(source)?.setData({ type: 'FeatureCollection', features });
  }

  metresPerPixel(): number {
    return worldWidthM(this.map.getCenter().lat) / (512 * 2 ** this.map.getZoom());
  }

  /** What is on screen, with a rim so that a short pan shows no gap. */
  viewBox(): Box {
    const [[west, south], [east, north]] = this.map.getBounds().toArray();
    const [x, y] = [(east - west) / 4, (north - south) / 4];
    return [west - x, Math.max(-85.1, south - y), east + x, Math.min(85.1, north + y)];
  }

  /** The width of that box. */
  viewWidthPx(): number {
    return 1.5 * this.map.getContainer().clientWidth;
  }

  /** Gives whether a place is on screen. */
  sightTest(): (position: Position) => boolean {
    const [[west, south], [east, north]] = this.map.getBounds().toArray();
    return ([x, y]) =>
      y >= south &&
      y <= north &&
      Math.abs(longitudeNear(x, (west + east) / 2) - (west + east) / 2) <= (east - west) / 2;
  }

  /** Moves the map if a place is off it, or under its tools or buttons. */
  reveal(positions: Position[]): void {
    const { clientWidth, clientHeight } = this.map.getContainer();
    const { top, bottom, left, right } = this.clearance(CAPTION_PX);
    const hidden = positions.some(([longitude, latitude]) => {
      const { x, y } = this.map.project([longitudeNear(longitude, this.map.getCenter().lng), latitude]);
      return y < top || y > clientHeight - bottom || x < left || x > clientWidth - right;
    });
    if (hidden) this.fit(boxAround(positions), CAPTION_PX + 8, this.map.getZoom());
  }

  fit(box: Box, rimPx = 12, maxZoom = 21): void {
    if (this.map.getCanvas().clientHeight !== this.map.getContainer().clientHeight) this.map.resize();
    this.map.fitBounds(box, { animate: false, maxZoom, padding: this.clearance(rimPx) });
  }

  /** How far from each side the map is free. */
  private clearance(rimPx: number) {
    const { clientHeight } = this.map.getContainer();
    const narrow = isNarrow();
    return {
      top: Math.min(TOOLS_PX + rimPx / 2, clientHeight / 3),
      bottom: Math.min(narrow ? BUTTONS_PX + rimPx / 2 : 2.2 * rimPx, 0.4 * clientHeight),
      left: rimPx,
      right: rimPx + (narrow ? 0 : SIDE_PX),
    };
  }

  /** From the bottom up: the land, the signal, trees, shapes, points and names. The basemap's roads go above the signal. */
  private addLayers(): void {
    const { map } = this;
    if (!map.hasImage(BLANK)) map.addImage(BLANK, { width: 1, height: 1, data: new Uint8Array(4) });
    for (const source of SOURCES) {
      if (map.getSource(source)) continue;
      const features = this.shapes.get(source) ?? [];
      map.addSource(source, { type: 'geojson', data: { type: 'FeatureCollection', features }, maxzoom: 22 });
    }
    for (const layer of listLayers()) if (!map.getLayer(layer.id)) map.addLayer(layer);
    const below = [this.cover, this.crowd, this.canopy, this.relief, this.signal, this.gaps, this.trees];
    for (const layer of below) if (!map.getLayer(layer.id)) map.addLayer(layer, 'plan-lines');
    for (const layer of [this.receivers, this.stations, this.chosen])
      if (!map.getLayer(layer.id)) map.addLayer(layer, 'pointer-lines');
    this.ready = true;
    this.applyTheme();
    for (const [source, features] of this.shapes) this.sendShapes(source, features);
  }

  applyTheme(): void {
    if (this.ready) this.map.setGlobalStateProperty('dark', isDark());
  }
}
