import { listText } from '../links/wording';
import type { Plan } from '../plan/plan';
import { listensForTags, namedRoutes } from '../plan/routes';
import { msg, render, type Language, type Message } from '../text/message';
import { lengthText, lengthUnit, numberText, percentText } from '../text/units';
import type { AreaCover } from './area';
import type { Network, Station, Structure } from './network';
import type { ReceiverCover, Setting } from './receivers';
import type { RouteCover } from './routes';
import { totalM, type Stretch } from './stretches';

const MAX_NAMED = 5;

export const roughLengthText = (lengthM: number, language: Language): string =>
  lengthText(Number(lengthM.toPrecision(2)), language);

/** A few names, and how many more there are. */
export function namesText(names: string[], language: Language): string {
  if (names.length <= MAX_NAMED + 1) return listText(names, language);
  const more = render(msg('{count} more', { count: names.length - MAX_NAMED }), language);
  return listText([...names.slice(0, MAX_NAMED), more], language);
}

/** Such as "km 11.20 to 18.91", in the unit of the whole route. */
export function stretchNote({ fromM, toM }: Stretch, lengthM: number, language: Language): Message {
  const { name: unit, size } = lengthUnit(lengthM, language);
  const [from, to] = [fromM, toM].map((m) => numberText(m / size, language, size > 1 ? 2 : 0));
  return msg('{from} to {to} {unit}', { unit, from, to });
}

/** How much of a route is covered, and its longest gap. */
export function routeNotes(
  { name, lengthM, coveredM, gaps, unknownM }: RouteCover,
  language: Language,
): Message[] {
  const [length, covered] = [lengthM, coveredM].map((m) => lengthText(m, language));
  if (!gaps.length) return [msg('All {length} of {name} are covered.', { name, length })];
  const longest = gaps.reduce((most, gap) => (totalM([gap]) > totalM([most]) ? gap : most));
  const gap = { count: gaps.length, where: stretchNote(longest, lengthM, language) };
  const values = { name, length, covered, share: percentText(coveredM / lengthM) };
  return [
    ...(coveredM
      ? [
          msg('{covered} of the {length} of {name} are covered, which is {share}.', values),
          gaps.length > 1
            ? msg('The longest of its {count} gaps is from {where}.', gap)
            : msg('Its one gap is from {where}.', gap),
        ]
      : [msg('None of the {length} of {name} is covered.', values)]),
    ...(unknownM
      ? [
          msg('Elevation is missing for {length}, which counts as a gap.', {
            length: lengthText(unknownM, language),
          }),
        ]
      : []),
  ];
}

/** What the loss of a station would cut off. It is empty if that is nothing. */
export function lossText(station: Station, language: Language): string {
  const { cutStations, cutReceivers, cutRoutesM, cutArea, cutFixes } = station;
  const parts = [
    cutStations.length > MAX_NAMED && msg('{count} stations', { count: cutStations.length }),
    cutReceivers.length > MAX_NAMED && msg('{count} receivers', { count: cutReceivers.length }),
    cutRoutesM > 0 &&
      msg('about {length} of route', { length: lengthText(Math.round(cutRoutesM), language) }),
    cutArea > 0 && msg('{share} of the area', { share: percentText(cutArea) }),
    cutFixes > 0 && msg('the fixes in {share} of the area', { share: percentText(cutFixes) }),
  ].flatMap((part) => (part ? render(part, language) : []));
  const named = [cutStations, cutReceivers].filter(({ length }) => length <= MAX_NAMED).flat();
  return listText([...named, ...parts], language);
}

export function failureNotes(station: Station, language: Language): Message[] {
  const [{ id, stretchedPairs }, lost] = [station, lossText(station, language)];
  if (!lost && stretchedPairs)
    return [
      msg('Losing {id} puts pairs of stations beyond the hop limit: {count}.', { id, count: stretchedPairs }),
    ];
  return [
    lost ? msg('Losing {id} cuts off {lost}.', { id, lost }) : msg('Losing {id} cuts off nothing.', { id }),
    ...(stretchedPairs
      ? [msg('Pairs of stations that it would put beyond the hop limit: {count}.', { count: stretchedPairs })]
      : []),
  ];
}

/** The gravest kind of harm first. */
const harmsOf = ({ cutStations, cutReceivers, cutRoutesM, cutArea, cutFixes, stretchedPairs }: Station) => [
  cutStations.length,
  cutReceivers.length,
  cutRoutesM,
  cutArea + cutFixes,
  stretchedPairs,
];

export const isCritical = (station: Station): boolean => harmsOf(station).some(Boolean);

export const gravestFirst = (stations: Station[]): Station[] =>
  stations.toSorted(
    (a, b) =>
      harmsOf(b)
        .map((harm, i) => harm - harmsOf(a)[i])
        .find(Boolean) ?? 0,
  );

export function hopNote({ stations, hopLimit: limit }: Structure): Message | undefined {
  const hops = Math.max(0, ...stations.map((station) => station.hops));
  const pairs = stations.reduce((sum, { beyondLimit }) => sum + beyondLimit.length, 0) / 2;
  if (!hops) return undefined;
  if (limit === undefined) return msg('Hops on the longest way: {hops}.', { hops });
  return pairs
    ? msg(
        'Hops on the longest way: {hops}, over the limit of {limit}. Pairs that cannot reach each other within it: {pairs}.',
        { hops, limit, pairs },
      )
    : msg('Hops on the longest way: {hops}, within the limit of {limit}.', { hops, limit });
}

/** Whether the stations make one network, and how many hops it takes. */
export function structureNotes(structure: Structure, language: Language): Message[] {
  const { linkedBy, stations, groups } = structure;
  const count = stations.length;
  if (count < 2) return [];
  if (linkedBy === 'none')
    return [msg('Each of the {count} stations is taken to have a connection of its own.', { count })];
  const [joined, ...apart] = groups;
  const whole = !apart.length
    ? msg('All {count} stations make one network.', { count })
    : joined.length > 1
      ? msg('{joined} of {count} stations make one network. Cut off from it: {names}.', {
          joined: joined.length,
          count,
          names: namesText(apart.flat(), language),
        })
      : msg('No two of the {count} stations are linked.', { count });
  return [whole, hopNote(structure)].filter((note) => note !== undefined);
}

/** How many receivers are heard once and twice, and at which spreading factors. */
export function receiverNotes(receivers: ReceiverCover[], language: Language): Message[] {
  if (!receivers.length) return [];
  const [heard, twice] = [1, 2].map(
    (least) => receivers.filter(({ heardBy }) => heardBy.length >= least).length,
  );
  const factors = receivers.flatMap(({ spreadingFactor }) => spreadingFactor ?? []);
  const counts = [...new Set(factors)]
    .sort((a, b) => a - b)
    .map((factor) =>
      msg('{count} at SF{factor}', { factor, count: factors.filter((each) => each === factor).length }),
    );
  const list = listText(
    counts.map((each) => render(each, language)),
    language,
  );
  return [
    msg('Receivers with a station: {heard} of {count}. With a second as well: {twice}.', {
      heard,
      twice,
      count: receivers.length,
    }),
    ...(list ? [msg('The lowest spreading factor that works: {list}.', { list })] : []),
  ];
}

export function areaNotes(
  { coveredShare, locatedShare, medianErrorM }: AreaCover,
  language: Language,
): Message[] {
  const share = percentText(coveredShare);
  if (locatedShare === undefined) return [msg('{share} of the area is covered.', { share })];
  return [
    msg('A station hears a tag in {share} of the area.', { share }),
    medianErrorM === undefined
      ? msg('It cannot be located anywhere in it.')
      : msg('It can be located in {share}, typically to about {error}.', {
          share: percentText(locatedShare),
          error: roughLengthText(medianErrorM, language),
        }),
  ];
}

/** A flight counts as many stations, though it is there only now and then. */
export function flightNotes(plan: Plan, language: Language): Message[] {
  const names = namedRoutes(plan).flatMap((route) => (listensForTags(plan, route) ? route.name : []));
  return names.length
    ? [
        msg(
          'These figures count on listening along {names}. At other times the stations alone may do worse.',
          { names: namesText(names, language) },
        ),
      ]
    : [];
}

/** One paragraph for each part of the job. */
export const networkNotes = (network: Network, language: Language): Message[][] =>
  [
    structureNotes(network, language),
    ...network.routes.map((route) => routeNotes(route, language)),
    receiverNotes(network.receivers, language),
    network.area ? areaNotes(network.area, language) : [],
  ].filter(({ length }) => length);

/** Such as "SF9, 206 ms". Nothing unless it is of LoRaWAN. */
export function settingNote({ spreadingFactor, airtimeMs }: Partial<Setting>): Message | undefined {
  if (spreadingFactor === undefined) return undefined;
  return spreadingFactor && airtimeMs
    ? msg('SF{factor}, {airtime} ms', { factor: spreadingFactor, airtime: Math.round(airtimeMs) })
    : msg('no SF passes');
}
