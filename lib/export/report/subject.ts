import { statisticsOf } from '../../analysis/statistics';
import type { Coverage } from '../../coverage/result';
import type { Position } from '../../geo/frame';
import { predictLinks } from '../../links/links';
import { predictMesh } from '../../links/mesh';
import { shownTransmitters, type Plan } from '../../plan/plan';
import { sweepMast } from '../../siting/mast-curve';
import { msg, render, type Language, type Message } from '../../text/message';
import { areaText, lengthText, numberText, unbroken } from '../../text/units';
import { breathing } from '../../threads/breathe';
import { studyLinks } from './studies';

/** What every part of a report is about, and the words to say it in. */
export async function createSubject(
  plan: Plan,
  coverage: Coverage,
  language: Language,
  signal?: AbortSignal,
) {
  const links = predictLinks(plan);
  // Relays are told as links.
  const nodes = shownTransmitters(plan).filter(({ fedBy }) => !fedBy);
  const mesh = nodes.length > 1 ? await predictMesh(plan, breathing(signal)) : undefined;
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
    plan,
    coverage,
    language,
    statistics: statisticsOf(coverage, plan.thresholdsDbm, plan.areas),
    links,
    studies: await studyLinks(plan, links.length ? links : (mesh?.bridges ?? []), signal),
    mesh,
    mastCurve: await sweepMast(plan, undefined, breathing(signal)),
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
