import { create } from 'zustand';
import { persist, type PersistStorage } from 'zustand/middleware';
import { DEFAULT_TREE } from '@/lib/forest/tree-set';
import type { Radios } from '@/lib/plan/presets/radios';
import type { Direction } from '@/lib/radio/budget';
import type { ViewId } from '@/lib/render/view-names';
import type { LanguageTag } from '@/lib/text/message';
import type { BasemapId, OwnAddress, OwnFile } from '../../_basemap/basemaps';

interface Preferences {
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
  canopyUrl?: string;
  terrainUrl?: string;
  placesUrl?: string;
  lightMapUrl?: string;
  darkMapUrl?: string;
  /** The servers that may learn where the user's plans lie. */
  agreedHosts?: string[];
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

const storage: PersistStorage<Preferences> = {
  getItem: (key) => quietly(() => JSON.parse(localStorage.getItem(key) ?? 'null')),
  setItem: (key, value) => quietly(() => localStorage.setItem(key, JSON.stringify(value))),
  removeItem: (key) => quietly(() => localStorage.removeItem(key)),
};

export const usePreferences = create<Preferences>()(
  persist(
    (): Preferences => ({
      view: 'power',
      opacity: 0.85,
      markExtrapolated: false,
      basemap: 'none',
      basemapAddress: { address: '', credit: '', maxZoom: 19 },
      theme: 'system',
      newTree: DEFAULT_TREE,
    }),
    { name: 'understory', storage },
  ),
);

export const prefer = (change: Partial<Preferences>): void => void usePreferences.setState(change);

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
