import { statisticsOf } from '../../analysis/statistics';
import type { Coverage } from '../../coverage/result';
import type { Position } from '../../geo/frame';
import { predictLinks } from '../../links/links';
import type { Plan } from '../../plan/plan';
import { msg, render, type Language, type Message } from '../../text/message';
import { areaText, lengthText, numberText, unbroken } from '../../text/units';

/** What every part of a report is about, and the words to say it in. */
export function createSubject(plan: Plan, coverage: Coverage, language: Language) {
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
    links: predictLinks(plan),
    say,
    number,
    place,
    amount: (value: number, unit: string, decimals?: number) =>
      unbroken(`${number(value, decimals)} ${unit}`),
    length: (metres: number) => unbroken(lengthText(metres, language)),
    area: (m2: number) => unbroken(areaText(m2, language)),
  };
}

export type Subject = ReturnType<typeof createSubject>;
