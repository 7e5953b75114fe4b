import { FOREST_KINDS, type ForestKind } from '../../forest/kinds';
import type { Stand } from '../../forest/stand';
import { msg, type Message } from '../../text/message';

export type StandSettings = Pick<
  Stand,
  'stemsPerHa' | 'diameterCm' | 'diameterSpreadCm' | 'heightM' | 'rows' | 'forestKind' | 'growthMPerYear'
>;

/** Typical values for trunks from 10 cm, as a start. None is a measurement of any one forest. */
export const STAND_PRESETS = {
  tropical: {
    name: msg('Tropical forest'),
    settings: { stemsPerHa: 550, diameterCm: 22, diameterSpreadCm: 14, heightM: 28 },
  },
  'brazil-nut': {
    name: msg('Brazil nut'),
    settings: { stemsPerHa: 100, diameterCm: 35, diameterSpreadCm: 10, heightM: 30 },
  },
  rubber: {
    name: msg('Rubber plantation'),
    settings: {
      stemsPerHa: 476,
      diameterCm: 22,
      diameterSpreadCm: 4,
      heightM: 18,
      rows: { spacingM: 7, bearingDeg: 0 },
    },
  },
  broadleaf: {
    name: msg('Temperate broadleaf'),
    settings: { stemsPerHa: 350, diameterCm: 30, diameterSpreadCm: 16, heightM: 26 },
  },
  conifer: {
    name: msg('Temperate conifer'),
    settings: { stemsPerHa: 700, diameterCm: 26, diameterSpreadCm: 8, heightM: 24 },
  },
} satisfies Record<ForestKind, { name: Message; settings: StandSettings }>;

/** What choosing a kind sets in a stand. */
export const standOfKind = (forestKind: ForestKind): StandSettings => ({
  ...STAND_PRESETS[forestKind].settings,
  forestKind,
});

/** A stand that names no kind is taken for the preset whose spread of diameters it has kept, if any. */
export const standKind = ({ forestKind, diameterSpreadCm }: StandSettings): ForestKind | undefined =>
  forestKind ??
  FOREST_KINDS.find((kind) => STAND_PRESETS[kind].settings.diameterSpreadCm === diameterSpreadCm);
