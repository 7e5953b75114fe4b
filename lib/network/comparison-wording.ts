// How much of a job is done, in the plan and in its scenarios.
import { listText, signedText } from '../links/wording';
import type { Plan } from '../plan/plan';
import { msg, render, type Language, type Message } from '../text/message';
import { round } from '../text/numbers';
import { areaText, lengthText, numberText, percentText } from '../text/units';
import { sameContent } from '../threads/bulk';
import type { Change, ComparedItem, Comparison } from './comparison';
import { jobWays, listJobParts, type ItemKind } from './job';
import type { Network } from './network';
import { namesText } from './wording';

export const KIND_NAMES: Record<ItemKind, Message> = {
  receiver: msg('Receivers'),
  route: msg('Routes'),
  area: msg('Area'),
  fixes: msg('Area with a fix'),
};

type Sized = { kind: ItemKind; size: number };

/** A count, a length, or a share of an area. */
export function amountText({ kind, size }: Sized, amount: number, language: Language): string {
  if (kind === 'receiver') return numberText(amount, language);
  return kind === 'route' ? lengthText(amount, language) : percentText(round(amount / size, 9));
}

function amountNote(of: Sized, amount: number, language: Language): Message {
  const values = { amount: amountText(of, amount, language) };
  return {
    receiver: amount === 1 ? msg('1 receiver') : msg('{amount} receivers', values),
    route: msg('{amount} of route', values),
    area: msg('{amount} of the area', values),
    fixes: msg('the fixes in {amount} of the area', values),
  }[of.kind];
}

const listNotes = (notes: Message[], language: Language): string =>
  listText(
    notes.map((note) => render(note, language)),
    language,
  );

/** What one scenario, by its number, loses and gains against the plan, and which stations it leaves cut off. */
export function changeNotes({ scenarios, totals }: Comparison, index: number, language: Language): Message[] {
  const { problem, cutOff, weakened: { second = 0, slower = 0 } = {} } = scenarios[index];
  if (problem) return [problem];
  const [lost, gained] = (['lost', 'gained'] as const).map((key) =>
    listNotes(
      totals.flatMap((each) =>
        each.results[index][key] ? amountNote(each, each.results[index][key], language) : [],
      ),
      language,
    ),
  );
  return [
    lost && msg('It loses {lost}.', { lost }),
    gained && msg('It gains {gained}.', { gained }),
    second > 0 && msg('Receivers that lose their second station: {second}.', { second }),
    slower > 0 && msg('Receivers that need a slower spreading factor: {slower}.', { slower }),
    index > 0 &&
      totals.length > 0 &&
      !(lost || gained || second || slower) &&
      msg('Nothing is gained or lost.'),
    cutOff &&
      (!index || !totals.length || !sameContent(cutOff, scenarios[0].cutOff)) &&
      (cutOff.length
        ? msg('Cut off from the network: {names}.', { names: namesText(cutOff, language) })
        : msg('Its stations make one network.')),
  ].filter((note) => typeof note === 'object');
}

/** Nothing if the plan has nothing to cover. */
export function inAllNote({ totals }: Comparison, language: Language): Message | undefined {
  const parts = totals.map((each) =>
    each.kind === 'receiver' || each.kind === 'route'
      ? msg('{part} of {whole}', {
          part: amountText(each, each.inAll, language),
          whole: amountNote(each, each.size, language),
        })
      : amountNote(each, each.inAll, language),
  );
  return parts.length
    ? msg('This much works in all scenarios: {parts}.', { parts: listNotes(parts, language) })
    : undefined;
}

/** Such as "+2 km −5 km", or a word for a receiver. It is empty if nothing changes. */
export function changeText(item: ComparedItem, { gained, lost }: Change, language: Language): string {
  if (item.kind === 'receiver')
    return gained || lost ? render(gained ? msg('now passes') : msg('lost'), language) : '';
  const signed = (sign: string, amount: number) =>
    amount ? sign + amountText(item, amount, language).replace('<', '\u00a0<') : [];
  return [signed('+', gained), signed('−', lost)].flat().join(' ');
}

/** How one item does in one scenario: a receiver by its best margin. */
export function itemText(item: ComparedItem, index: number, language: Language): string {
  const { works, absent, marginDb } = item.results[index];
  if (absent) return render(msg('not in it'), language);
  if (item.kind !== 'receiver') return amountText(item, works, language);
  return Number.isFinite(marginDb) ? `${signedText(marginDb!, language)} dB` : '–';
}

export const itemTitle = ({ kind, name }: ComparedItem): Message =>
  kind === 'fixes' ? msg('Fixes in {name}', { name }) : { text: '{name}', values: { name } };

export const inAllText = (item: ComparedItem, language: Language): string =>
  item.kind === 'receiver'
    ? render(item.inAll ? msg('yes') : msg('no'), language)
    : amountText(item, item.inAll, language);

/** Every route and area is, but a receiver only if some scenario gains or loses it. */
export const isWorthListing = ({ kind, results }: ComparedItem): boolean =>
  kind !== 'receiver' || results.some(({ gained, lost }) => gained || lost);

/** A row for each part of the job: its size and what works, by direction if it needs both. */
export function jobTable(plan: Plan, network: Network, language: Language) {
  const say = (message: Message) => render(message, language);
  const twoWay = jobWays(plan) === 'both';
  const headings = [
    msg('To reach'),
    msg('Total'),
    ...(twoWay ? [msg('Out'), msg('Back'), msg('Both ways')] : [msg('Reached')]),
  ];
  const rows = listJobParts(network).map((part) => [
    say(KIND_NAMES[part.kind]),
    part.kind === 'area' || part.kind === 'fixes'
      ? areaText(part.size, language)
      : amountText(part, part.size, language),
    ...[...(twoWay ? [part.out, part.back] : []), part.works].map((amount) =>
      amountText(part, amount, language),
    ),
  ]);
  return { headings: headings.map(say), rows };
}

/** What would be lost if every path came out at the low end of its likely range. */
export function doubtNote(network: Network, language: Language): Message | undefined {
  const parts = listJobParts(network).filter(({ works }) => works);
  const doubtful = parts.flatMap((part) => {
    const amount = round(part.works - part.sure, 3);
    return amount > 0 ? amountNote(part, amount, language) : [];
  });
  if (!parts.length) return undefined;
  return doubtful.length
    ? msg('At the low end of the likely range, this much of what is reached would be lost: {parts}.', {
        parts: listNotes(doubtful, language),
      })
    : msg('All that is reached is still heard at the low end of its likely range.');
}
