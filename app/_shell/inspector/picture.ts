import { sideViewPoster } from '@/lib/charts/side-view/poster';
import { safeFileName } from '@/lib/export/file-name';
import type { LinkExplanation } from '@/lib/links/types';
import type { Plan } from '@/lib/plan/plan';
import { dataName } from '@/lib/text/data-names';
import { listSources } from '@/lib/world/sources';
import { download } from '../../_store/jobs/exporting';
import { language, say } from '../../_store/workspace/i18n';

const SHARPNESS = 2;

/** The side view with its verdict, as a PNG. Like every file, it is metric. */
export async function savePicture(plan: Plan, explanation: LinkExplanation): Promise<void> {
  const credits = listSources(plan).flatMap(({ name, credit }) => (credit ? `${say(dataName(name))}.` : []));
  const svg = sideViewPoster(plan, explanation, { ...language(), imperial: false }, credits);
  const image = Object.assign(new Image(), { src: `data:image/svg+xml,${encodeURIComponent(svg)}` });
  await image.decode();
  const canvas = new OffscreenCanvas(SHARPNESS * image.width, SHARPNESS * image.height);
  canvas.getContext('2d')!.drawImage(image, 0, 0, canvas.width, canvas.height);
  const { transmitter, to } = explanation.link;
  download(await canvas.convertToBlob(), safeFileName(`${plan.name} ${transmitter} ${to.id}`, '.png'));
}
