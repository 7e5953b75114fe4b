import type { Feature } from 'geojson';
import type * as MapLibre from 'maplibre-gl';
import { longitudeNear, type Box, type Position } from '@/lib/geo/frame';
import { worldWidthM } from '@/lib/geo/mercator';
import { boxAround } from '@/lib/geo/polygon';
import { t } from '../_store/workspace/i18n';
import { generatedFile } from '../_workers/build';
import { PictureLayer } from './layers/picture-layer';
import { shapeLayers } from './layers/shapes';
import { TreeLayer } from './layers/tree-layer';
import type * as Library from './maplibre';
import { Handles } from './overlays/handles';

/** The corner of the map that the legend, or the found sites, may cover. */
const LEGEND_PX = 335;
/** The head of the map, which holds the tools. */
const TOOLS_PX = 84;
/** The foot of a narrow map, which holds its buttons, scale and credits. */
const BUTTONS_PX = 130;
/** Room for a marker's name. */
const CAPTION_PX = 30;

const SHAPE_SOURCES = ['plan', 'routes', 'survey', 'links', 'pointer'] as const;
type ShapeSource = (typeof SHAPE_SOURCES)[number];

/** MapLibre is a plain module beside the page, so it loads while the plan does. */
export const loadMapLibre = (): Promise<typeof Library> =>
  import(/* webpackIgnore: true */ generatedFile('maplibre-gl.js').href);

/** Owns the map. It keeps what it was given, and draws it again when a lost WebGL context returns. */
export class PlannerMap {
  readonly map: MapLibre.Map;
  readonly handles: Handles;
  readonly scale: MapLibre.ScaleControl;
  readonly canopy = new PictureLayer('canopy', true);
  /** Cover is a tint under the heatmap, and dots over it. */
  readonly cover = new PictureLayer('cover', true, 0.3);
  readonly stipple = new PictureLayer('stipple', true, 0.3, 'stippled');
  /** Where canopy data is missing. */
  readonly gaps = new PictureLayer('gaps', true, 0.45, 'hatched');
  readonly heatmap = new PictureLayer('heatmap');
  readonly relief = new PictureLayer('relief', true);
  /** So are trees that are too many to tell apart. */
  readonly crowd = new PictureLayer('crowd', true, 0.45);
  readonly crowdStipple = new PictureLayer('crowd-stipple', true, 0.55, 'stippled');
  readonly trees = new TreeLayer();
  private readonly shapes: Record<ShapeSource, Feature[]> = {
    plan: [],
    routes: [],
    survey: [],
    links: [],
    pointer: [],
  };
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
    this.shapes[source] = features;
    if (this.ready)
      void this.map
        .getSource<MapLibre.GeoJSONSource>(source)
        ?.setData({ type: 'FeatureCollection', features });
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

  /** Moves the map if a place is off it, or under the tools, the legend or a narrow screen's buttons. A `tall` card may cover its whole side. */
  reveal(positions: Position[], tall = false): void {
    const { clientWidth, clientHeight } = this.map.getContainer();
    const legendPx = clientWidth > 600 ? LEGEND_PX : 0;
    const top = Math.min(TOOLS_PX, clientHeight / 3);
    const bottom = Math.min(legendPx ? CAPTION_PX : BUTTONS_PX, clientHeight / 2.5);
    const hidden = positions.some(([longitude, latitude]) => {
      const { x, y } = this.map.project([longitudeNear(longitude, this.map.getCenter().lng), latitude]);
      const covered = x > clientWidth - legendPx && (tall || y > clientHeight - legendPx);
      return covered || y < top || y > clientHeight - bottom || Math.min(x, clientWidth - x) < CAPTION_PX;
    });
    if (hidden)
      this.fit(boxAround(positions), {
        rimPx: CAPTION_PX,
        clearRightPx: legendPx,
        clearTopPx: top,
        clearBottomPx: bottom,
        maxZoom: this.map.getZoom(),
      });
  }

  fit(box: Box, { rimPx = 0, clearRightPx = 0, clearTopPx = 0, clearBottomPx = 0, maxZoom = 21 } = {}): void {
    const { clientWidth, clientHeight } = this.map.getContainer();
    if (this.map.getCanvas().clientHeight !== clientHeight) this.map.resize();
    const side = Math.min(clientWidth, clientHeight) / 30 + rimPx;
    this.map.fitBounds(box, {
      animate: false,
      maxZoom,
      padding: {
        top: Math.max(Math.min(96, clientHeight / 5), clearTopPx),
        bottom: Math.max(Math.min(48, clientHeight / 5), clearBottomPx),
        left: side,
        right: side + clearRightPx,
      },
    });
  }

  private addLayers(): void {
    const { map } = this;
    for (const source of SHAPE_SOURCES) {
      if (map.getSource(source)) continue;
      map.addSource(source, {
        type: 'geojson',
        data: { type: 'FeatureCollection', features: [] },
        maxzoom: 22,
      });
      for (const layer of shapeLayers(source)) map.addLayer(layer);
    }
    for (const layer of [
      this.cover,
      this.crowd,
      this.canopy,
      this.heatmap,
      this.relief,
      this.stipple,
      this.crowdStipple,
      this.gaps,
      this.trees,
    ])
      if (!map.getLayer(layer.id)) map.addLayer(layer, shapeLayers('plan')[0].id);
    this.ready = true;
    for (const source of SHAPE_SOURCES) this.setShapes(source, this.shapes[source]);
  }
}
