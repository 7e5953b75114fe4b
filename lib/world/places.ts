import { roundPosition } from '../geo/clip';
import { distanceM, type Position } from '../geo/frame';
import { unwrapMapLink } from '../geo/map-link';
import { parsePosition } from '../geo/typed-position';
import { isRecord } from '../plan/file/tree-json';
import { positionProblem } from '../plan/limits';
import { InputError, refuse } from '../text/message';
import { isFault, Service, type ServiceOptions } from './service';
import { checkAddress, hostOf } from './services';

export interface FoundPlace {
  position: Position;
  /** A typed position has none. */
  name?: string;
  /** Where it lies, such as the town, the state and the country. */
  region?: string;
}

const MAX_PLACES = 6;
const SAME_PLACE_M = 2000;
const MAX_ANSWER_BYTES = 1e6;
const PATIENCE_MS = 8000;
/** Photon's public server refuses other languages. Given none it would follow the browser's, and fall back to English. */
const PHOTON_LANGUAGES = ['en', 'de', 'fr'];
const LOCAL_NAMES = 'default';

/** The words, and the marks that count as letters, that coordinates may hold. */
const IN_POSITIONS = /utm|north|south|norte|sul|lat(itude)?|lon(g|gitude)?|m[en]\b|[ºª]/gi;
const POSTCODE = /^\d{4,6}([- ]\d{3,4})?$/;

/** Whether text is meant as coordinates, even unfinished ones. Such text is never sent to a server. */
const looksLikePosition = (text: string): boolean =>
  /\d/.test(text) && !POSTCODE.test(text) && !/\p{L}{2}/u.test(text.replace(IN_POSITIONS, ' '));

/**
 * What was typed into the search: a position or a map link gives a place, and anything else a name to look up.
 * @throws InputError for coordinates or a link that cannot be read.
 */
export async function readSearch(typed: string): Promise<FoundPlace | string> {
  const text = unwrapMapLink(typed).trim();
  if (!looksLikePosition(text)) return text;
  const position = roundPosition(await parsePosition(text));
  const problem = positionProblem(position);
  if (problem) throw new InputError(problem);
  return { position };
}

function toPlace(feature: unknown): FoundPlace | [] {
  if (!isRecord(feature) || !isRecord(feature.geometry) || !isRecord(feature.properties)) return [];
  const { geometry, properties } = feature;
  const [longitude, latitude]: unknown[] = Array.isArray(geometry.coordinates) ? geometry.coordinates : [];
  if (typeof longitude !== 'number' || typeof latitude !== 'number' || positionProblem([longitude, latitude]))
    return [];
  const text = (...keys: string[]) =>
    keys.map((key) => properties[key]).filter((value) => typeof value === 'string');
  const address = text('street', 'housenumber').join(' ');
  const [name, ...region] = new Set(
    [...text('name'), address, ...text('city', 'county', 'state', 'country')].filter(Boolean),
  );
  return {
    position: roundPosition([longitude, latitude]),
    name: name?.slice(0, 100),
    region: region.join(', '),
  };
}

function featuresIn(bytes: Uint8Array): unknown[] | undefined {
  try {
    const json: unknown = JSON.parse(new TextDecoder().decode(bytes));
    return isRecord(json) && Array.isArray(json.features) ? json.features : undefined;
  } catch {
    return undefined;
  }
}

/**
 * Looks a name up with a Photon server. Nothing but the name and the language is sent.
 * @throws InputError if the server fails; the signal's reason if it is aborted.
 */
export async function findPlaces(
  address: string,
  name: string,
  languageTag: string,
  options: ServiceOptions = {},
): Promise<FoundPlace[]> {
  checkAddress('places', address);
  const url = new URL(address);
  url.searchParams.set('q', name);
  url.searchParams.set('limit', String(MAX_PLACES));
  url.searchParams.set('lang', PHOTON_LANGUAGES.includes(languageTag) ? languageTag : LOCAL_NAMES);
  const service = new Service({ timeoutMs: PATIENCE_MS, ...options });
  const answer = service.cache.get(url.href) ?? (await service.get(url.href, MAX_ANSWER_BYTES));
  const features = isFault(answer) ? undefined : featuresIn(answer.bytes);
  if (isFault(answer) || !features)
    return refuse(
      'The place search ({host}) gave no answer that can be read. Type a position or paste a map link instead: those need no network.',
      { host: hostOf(address) },
    );
  service.cache.set(url.href, answer);
  const places = features.slice(0, MAX_PLACES).flatMap(toPlace);
  // A town is often listed twice, as a point and as a boundary.
  return places.filter(
    ({ name, region, position }, i) =>
      !places
        .slice(0, i)
        .some(
          (other) =>
            other.name === name &&
            other.region === region &&
            distanceM(other.position, position) < SAME_PLACE_M,
        ),
  );
}
