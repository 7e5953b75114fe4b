import { refuse } from '../text/message';

const PAIR = String.raw`(-?\d+(?:\.\d+)?)[,\s+]+(-?\d+(?:\.\d+)?)`;
/** Latitude then longitude. A marker comes before the middle of the view. */
const MARKERS = [/!3d(-?[\d.]+)!4d(-?[\d.]+)(?!.*!3d)/, /mlat=(-?[\d.]+).*mlon=(-?[\d.]+)/];
const VIEWS = [
  new RegExp(`@${PAIR}`),
  /map=[\d.]+\/(-?[\d.]+)\/(-?[\d.]+)/,
  new RegExp(`[?&](?:ll|center)=${PAIR}`),
  /[?&]lat=(-?[\d.]+).*&lon=(-?[\d.]+)/,
];
const SHORT_CODE = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789_~';

/** OpenStreetMap's short links interleave the bits of longitude and latitude, three of each to a letter. */
function fromShortCode(code: string): string {
  let [x, y] = [0, 0];
  for (const letter of code.replaceAll('@', '~'))
    for (let bit = 5, digit = SHORT_CODE.indexOf(letter); bit > 0; bit -= 2)
      [x, y] = [2 * x + ((digit >> bit) & 1), 2 * y + ((digit >> (bit - 1)) & 1)];
  const cells = 8 ** code.length;
  return `${((180 * y) / cells - 90).toFixed(7)}; ${((360 * x) / cells - 180).toFixed(7)}`;
}

function decoded(link: string): string {
  try {
    return decodeURIComponent(link);
  } catch {
    return link;
  }
}

/**
 * What a link of Google Maps, OpenStreetMap or the `geo:` scheme points to, as it would be typed: a position, or else
 * a name. Other text comes back as it is.
 */
export function unwrapMapLink(typed: string): string {
  const [found] =
    /(geo:|https?:\/\/|\b(www|maps)\.|\b(openstreetmap|osm)\.org\/|\bgoo\.gl\/)\S.*/i.exec(typed) ?? [];
  if (!found) return typed;
  const link = decoded(found.trim());
  const pairOf = (patterns: RegExp[], text = link) =>
    patterns.flatMap((pattern) => pattern.exec(text)?.slice(1, 3).join('; ') ?? [])[0] as string | undefined;
  const [, query] =
    /[?&](?:q|query|daddr|destination)=(?:loc:)?([^&#(]+)/.exec(link) ??
    /\/(?:place|search)\/([^/@?]+)/.exec(link) ??
    [];
  const asked = query?.replaceAll('+', ' ').trim();
  const [, code] = /(?:osm|openstreetmap)\.org\/go\/([\w~@]+)/.exec(link) ?? [];
  // Android writes 0,0 where the query says it all.
  const own = /^geo:0,0\?/i.test(link) ? undefined : pairOf([new RegExp(`^geo:${PAIR}`, 'i')]);
  const pointed =
    asked && (pairOf([new RegExp(`^${PAIR}$`)], asked) ?? (/^\d+°/.test(asked) ? asked : undefined));
  return (
    pairOf(MARKERS) ??
    (pointed || own || pairOf(VIEWS) || (code && fromShortCode(code)) || asked) ??
    refuse('This link does not hold a position. Open it, and copy the full address or the coordinates.')
  );
}
