import { openLandNote } from '../../analysis/omissions';
import { statisticsOf } from '../../analysis/statistics';
import type { Coverage } from '../../coverage/result';
import type { Position } from '../../geo/frame';
import type { ResolvedPlan } from '../../land/resolve';
import { predictLinks } from '../../links/links';
import { isMesh, predictMesh } from '../../links/mesh';
import { coverRoutes } from '../../network/routes';
import { Service } from '../../network/service';
import { sweepMast } from '../../siting/mast-curve';
import { msg, render, type Language, type Message } from '../../text/message';
import { areaText, lengthText, numberText, unbroken } from '../../text/units';
import { createCheckpoint } from '../../threads/checkpoint';
import { studyLinks } from './studies';

/** What every part of a report is about, and the words to say it in. */
export async function createSubject(
  resolved: ResolvedPlan,
  coverage: Coverage,
  language: Language,
  signal?: AbortSignal,
) {
  const { plan, land, calibration } = resolved;
  const links = predictLinks(resolved);
  const mesh = isMesh(resolved) ? await predictMesh(resolved, { signal }) : undefined;
  const say = (message: Message) => render(message, language).replace(/\d %/g, unbroken);
  const number = (value: number, decimals?: number) =>
    Number.isFinite(value) ? numberText(value, language, decimals) : '–';
  function place([longitude, latitude]: Position): string {
    const [along, up] = [longitude, latitude].map((angle) => ({ degrees: number(Math.abs(angle), 6) }));
    return [
      latitude < 0 ? msg('{degrees}° S', up) : msg('{degrees}° N', up),
      longitude < 0 ? msg('{degrees}° W', along) : msg('{degrees}° E', along),
    ]
      .map((half) => unbroken(say(half)))
      .join(' ');
  }
  return {
    resolved,
    plan,
    land,
    calibration,
    coverage,
    language,
    statistics: statisticsOf(coverage, plan.thresholdsDbm, plan.areas),
    openLand: openLandNote(resolved),
    links,
    studies: await studyLinks(resolved, links.length ? links : (mesh?.bridges ?? []), signal),
    mesh,
    routes: await coverRoutes(new Service(resolved), createCheckpoint(signal)),
    mastCurve: await sweepMast(resolved, undefined, createCheckpoint(signal)),
    say,
    number,
    place,
    amount: (value: number, unit: string, decimals?: number) =>
      unbroken(`${number(value, decimals)} ${unit}`),
    length: (metres: number) => unbroken(lengthText(metres, language)),
    area: (m2: number) => unbroken(areaText(m2, language)),
  };
}

export type Subject = Awaited<ReturnType<typeof createSubject>>;
