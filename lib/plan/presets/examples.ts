import { seededRandom } from '../../forest/random';
import type { Tree } from '../../forest/tree-set';
import { Frame } from '../../geo/frame';
import { SOARES_PRESETS, type SoaresPresetId } from '../../radio/soares';
import { msg, render, type Language, type Message } from '../../text/message';
import { round } from '../../text/numbers';
import { parseProject } from '../file/parse';
import type { Plan } from '../plan';
import { CAMPAIGNS } from './campaigns';

type Campaign = (typeof CAMPAIGNS)[keyof typeof CAMPAIGNS];

function rig({ site, powerDbm, station }: Campaign, preset: SoaresPresetId) {
  const { frequencyMHz, polarization } = SOARES_PRESETS[preset];
  return {
    radio: { frequencyMHz, polarization },
    transmitters: [{ id: 'Base', position: site, powerDbm, ...station }],
    receiver: station,
    model: { id: 'soares', preset },
  };
}

/** One trunk due east of the transmitter. */
const oneTrunk = (campaign: Campaign, preset: SoaresPresetId) => ({
  ...rig(campaign, preset),
  trees: [
    { position: new Frame(campaign.site).toPosition(campaign.treeAtM, 0), diameterCm: campaign.diameterCm },
  ],
});

/** Scattered trees around a clearing, a track leading north-east from it, and open pasture to the south-west. */
function groveTrees(): Tree[] {
  const frame = new Frame(CAMPAIGNS.brazilNut.site);
  const random = seededRandom(2014);
  const trees: Tree[] = [];
  while (trees.length < 420) {
    const [x, y] = [440 * random() - 220, 440 * random() - 220];
    const [alongTrack, offTrack] = [0.8 * x + 0.6 * y, 0.6 * x - 0.8 * y];
    const rangeM = Math.hypot(x, y);
    if (
      rangeM < 42 ||
      rangeM > 215 ||
      (alongTrack > 0 && Math.abs(offTrack) < 13) ||
      alongTrack < -0.86 * rangeM
    )
      continue;
    const [longitude, latitude] = frame.toPosition(x, y);
    const size = random();
    trees.push({
      position: [round(longitude, 7), round(latitude, 7)],
      diameterCm: Math.round(25 + 65 * size ** 2),
      heightM: Math.round(16 + 12 * size),
    });
  }
  return trees;
}

export const EXAMPLES = {
  grove: {
    title: msg('Brazil-nut grove (synthetic)'),
    settings: () => ({
      ...rig(CAMPAIGNS.brazilNut, 'brazil-nut-170-v'),
      trees: groveTrees(),
      grid: { radiusM: 220, cellM: 0.5 },
      thresholdsDbm: [-25, -45, -65],
    }),
  },
  'brazil-nut': {
    title: msg('Thesis: one Brazil-nut tree, Manaus'),
    settings: () => ({
      ...oneTrunk(CAMPAIGNS.brazilNut, 'brazil-nut-170-v'),
      grid: { radiusM: 225, cellM: 0.5 },
      thresholdsDbm: [-20, -40, -55],
    }),
  },
  rubber: {
    title: msg('Thesis: one rubber-like tree, Belém'),
    settings: () => ({
      ...oneTrunk(CAMPAIGNS.rubber, 'rubber-300'),
      grid: { radiusM: 21, cellM: 0.1 },
      thresholdsDbm: [-40, -55, -70],
    }),
  },
} satisfies Record<string, { title: Message; settings: () => object }>;

export type ExampleName = keyof typeof EXAMPLES;

/** Titled in `language`. The example network is apart, since it is large. */
export function exampleProject(name: ExampleName = 'grove', language?: Language): Plan {
  const { title, settings } = EXAMPLES[name];
  return parseProject({ format: 'understory', version: 1, name: render(title, language), ...settings() });
}
