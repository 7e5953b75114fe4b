import type { LayerSpecification, Map as MapLibre } from 'maplibre-gl';
import { msg, type Message } from '@/lib/text/message';
import { Latest } from '@/lib/threads/latest';
import { BASEMAPS, type Basemap } from '../_basemap/basemaps';
import { styleBasemap } from '../_basemap/style';
import { currentPlan, usePlanStore } from '../_store/plan/store';
import { addressOf } from '../_store/workspace/addresses';
import { useLanguage } from '../_store/workspace/i18n';
import { notify, reportFault } from '../_store/workspace/notices';
import { usePreferences } from '../_store/workspace/preferences';
import { isDark, onThemeChange } from '../_store/workspace/screen';
import { creditOf, withCreditLinks } from './credit';
import { addressBasemap, asHtml, fileBasemap } from './layers/own-basemap';
import { showOutline } from './layers/world-outline';
import type { PlannerMap } from './planner-map';
import { watch } from './watch';

const UNREACHABLE = msg('The basemap cannot be reached. Everything else works without it.');
const CREDIT = 'credit';
const [WATER, SHORE] = ['#5b9bc4', '#0b3c66'];

async function chosenBasemap(): Promise<Basemap | undefined> {
  const { basemap, basemapFile, basemapAddress } = usePreferences.getState();
  if (basemap === 'map') return styleBasemap(addressOf(isDark() ? 'darkMap' : 'lightMap'), isDark());
  if (basemap === 'file' && basemapFile) return fileBasemap(basemapFile);
  if (basemap === 'address' && basemapAddress.address) return addressBasemap(basemapAddress);
  return BASEMAPS[basemap].basemap;
}

/** A lake or a river keeps a tint and its shore, and lets the signal on it show. */
function waterOverSignal(layer: LayerSpecification): LayerSpecification[] {
  if (
    layer.type !== 'fill' ||
    !/^(water|ocean)/.test(layer['source-layer'] ?? '') ||
    layer.paint?.['fill-pattern']
  )
    return [];
  return [
    {
      ...layer,
      id: `${layer.id} tint`,
      paint: { 'fill-color': WATER, 'fill-opacity': 0.3, 'fill-outline-color': SHORE },
    },
  ];
}

const isBasemap = (name: unknown) => String(name).startsWith('basemap');

/** All that lies under the plan: the basemap, the outline of the world while that shows nothing, and the credits. */
class Backdrop {
  private readonly map: MapLibre;
  private basemap?: Basemap;
  private sources: string[] = [];
  private outlined = true;
  private warned = false;
  private readonly choices = new Latest();

  constructor(private readonly view: PlannerMap) {
    const map = (this.map = view.map);
    map.on('style.load', () => [this.draw(), this.credit()]);
    map.on('sourcedata', ({ sourceId, tile }) => tile && isBasemap(sourceId) && this.outline(false));
    map.on('error', (event) => {
      if (!('sourceId' in event) || !isBasemap(event.sourceId)) return;
      this.outline(true);
      const own = usePreferences.getState().basemap === 'file';
      this.warn(own ? msg('Part of the basemap file is damaged. Copy or export it again.') : UNREACHABLE);
    });
  }

  /** A server that hangs must not hold up the next choice. */
  async refresh(): Promise<void> {
    const signal = this.choices.renew();
    [this.basemap, this.warned, this.outlined] = [undefined, false, true];
    this.draw();
    try {
      const basemap = await chosenBasemap();
      if (signal.aborted) return;
      this.basemap = basemap;
      this.draw();
    } catch (error) {
      if (signal.aborted) return;
      if (usePreferences.getState().basemap === 'map') this.warn(UNREACHABLE);
      else reportFault(error);
    }
  }

  retry(): void {
    if (this.warned) void this.refresh();
  }

  /** MapLibre lists the credits of the sources on show. */
  credit(): void {
    const { map } = this;
    if (!this.view.ready) return;
    if (map.getLayer(CREDIT)) map.removeLayer(CREDIT).removeSource(CREDIT);
    const attribution = withCreditLinks(asHtml(creditOf(currentPlan())));
    if (!attribution) return;
    map.addSource(CREDIT, {
      type: 'geojson',
      data: { type: 'FeatureCollection', features: [] },
      attribution,
    });
    map.addLayer({ id: CREDIT, type: 'line', source: CREDIT });
  }

  private warn(message: Message): void {
    // With no network, that is no news.
    if (!this.warned && (navigator.onLine || message !== UNREACHABLE)) notify({ message });
    this.warned = true;
  }

  private outline(shown: boolean, anew = false): void {
    if (!this.view.ready || (shown === this.outlined && !anew)) return;
    this.outlined = shown;
    const lowest = this.map
      .getLayersOrder()
      .find((id) => !id.startsWith('outline') && this.map.getLayer(id)?.type !== 'background');
    showOutline(this.map, shown, lowest!);
  }

  private draw(): void {
    const { map, basemap, view } = this;
    if (!view.ready) return;
    for (const id of map.getLayersOrder()) if (isBasemap(id)) map.removeLayer(id);
    for (const id of this.sources) if (map.getSource(id)) map.removeSource(id);
    this.sources = Object.keys(basemap?.sources ?? {});
    for (const [id, source] of Object.entries(basemap?.sources ?? {})) map.addSource(id, source);
    if (basemap?.sprite) map.setSprite(basemap.sprite);
    view.signal.onPaper = Boolean(basemap?.paper);
    // Roads, water and names stay readable over the signal.
    for (const layer of basemap?.layers ?? []) {
      map.addLayer(layer, layer.type === 'symbol' || layer.type === 'line' ? view.gaps.id : view.cover.id);
      for (const copy of waterOverSignal(layer)) map.addLayer(copy, view.gaps.id);
    }
    this.outline(this.outlined, true);
  }
}

export function followBackdrop(view: PlannerMap): void {
  const backdrop = new Backdrop(view);
  watch(
    usePreferences,
    (chosen) => [
      chosen.basemap,
      chosen.basemapFile,
      chosen.basemapAddress,
      ...(chosen.basemap === 'map' ? [chosen.lightMapUrl, chosen.darkMapUrl] : []),
    ],
    () => backdrop.refresh(),
  );
  onThemeChange(() => usePreferences.getState().basemap === 'map' && void backdrop.refresh());
  const credits = view.map.getContainer().querySelector('.maplibregl-ctrl-attrib')!;
  new ResizeObserver(() =>
    document.documentElement.style.setProperty('--credit-height', `${credits.clientHeight}px`),
  ).observe(credits);
  addEventListener('online', () => backdrop.retry());
  watch(
    usePlanStore,
    ({ plan }) => [creditOf(plan)],
    () => backdrop.credit(),
  );
  useLanguage.subscribe(() => backdrop.credit());
}
