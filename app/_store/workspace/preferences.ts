import { create } from 'zustand';
import { DEFAULT_TREE } from '@/lib/forest/tree-set';
import type { Radios } from '@/lib/plan/presets/radios';
import type { Direction } from '@/lib/radio/budget';
import type { ViewId } from '@/lib/render/view-names';
import type { LanguageTag } from '@/lib/text/message';
import type { ServiceId } from '@/lib/world/services';
import type { BasemapId, OwnAddress, OwnFile } from '../../_basemap/basemaps';

interface Preferences extends Partial<Record<`${ServiceId}Url`, string>> {
  view: ViewId;
  /** Of the map, for a two-way receiver. Without one, both. */
  direction?: Direction;
  opacity: number;
  rangeDbm?: [number, number];
  reliabilityDbm?: number;
  markExtrapolated: boolean;
  basemap: BasemapId;
  /** The user has picked a basemap, so a new plan leaves it alone. */
  choseBasemap?: boolean;
  basemapFile?: OwnFile;
  basemapAddress: OwnAddress;
  /** The user has been told that the app works with no network. */
  toldOffline?: boolean;
  /** The user has seen that an iOS Home Screen app has storage of its own. */
  toldHomeScreen?: boolean;
  theme: 'system' | 'light' | 'dark';
  /** Without one, the browser's. */
  language?: LanguageTag;
  /** Without any, those of the browser's country. */
  units?: 'metric' | 'imperial';
  /** Sets of saved devices. One with no `devices` stands for those of its two ends. */
  ownRadios?: (Radios & { name: string })[];
  newTree: typeof DEFAULT_TREE;
  /** The servers that may learn where the user's plans lie. */
  agreedHosts?: string[];
  /** Those that may not, and are done without. */
  refusedHosts?: string[];
  /** The user has turned fetching down, and is not asked again. */
  declinedFetching?: boolean;
  /** The plan that a new tab opens. */
  lastPlanId?: string;
}

/** Preferences are a comfort: where the browser refuses to keep them, they last for the visit. */
export function quietly<T>(action: () => T): T | null {
  try {
    return action();
  } catch {
    return null;
  }
}

const KEY = 'understory';

const DEFAULTS: Preferences = {
  view: 'power',
  opacity: 0.85,
  markExtrapolated: false,
  basemap: 'none',
  basemapAddress: { address: '', credit: '', maxZoom: 19 },
  theme: 'system',
  newTree: DEFAULT_TREE,
};

const readStored = (): Partial<Preferences> | undefined =>
  quietly(() => JSON.parse(localStorage.getItem(KEY)!).state) ?? undefined;

/** What was stored when this tab last read or wrote. */
let seen = readStored();

// The page is built with the defaults, and React must first find those.
export const usePreferences = create<Preferences>(() => DEFAULTS);
usePreferences.setState({ ...seen });

/** Takes in what other tabs have changed, but for how their maps are coloured, which suits their own plans. */
export function followOtherTabs(): void {
  const [stored, before] = [readStored() ?? seen, seen];
  const own = selectView(DEFAULTS);
  const changed = (Object.keys({ ...before, ...stored }) as (keyof Preferences)[]).filter(
    (key) => !(key in own) && JSON.stringify(stored?.[key]) !== JSON.stringify(before?.[key]),
  );
  seen = stored;
  if (changed.length)
    usePreferences.setState(Object.fromEntries(changed.map((key) => [key, stored?.[key] ?? DEFAULTS[key]])));
}

/**
 * All tabs share one record, so only these keys are written, over what is stored at this moment. A change that builds on
 * a value, such as a list, is given as a function, so that it builds on what other tabs have added.
 */
export function prefer(wanted: Partial<Preferences> | ((now: Preferences) => Partial<Preferences>)): void {
  followOtherTabs();
  const change = typeof wanted === 'function' ? wanted(usePreferences.getState()) : wanted;
  const state = { ...seen, ...change };
  quietly(() => {
    const text = JSON.stringify({ state, version: 0 });
    if (JSON.stringify(state) !== JSON.stringify(seen)) localStorage.setItem(KEY, text);
    seen = state;
  });
  usePreferences.setState(change);
}

export const chooseBasemap = (basemap: BasemapId): void => prefer({ basemap, choseBasemap: true });

/** How the map is coloured, on screen and in exported pictures alike. */
export const selectView = ({
  view,
  direction = 'both',
  rangeDbm,
  reliabilityDbm,
  markExtrapolated,
}: Preferences) => ({
  view,
  direction,
  rangeDbm,
  reliabilityDbm,
  markExtrapolated,
});
