import { excerpt, refuse } from '../text/message';

/** The public services, none of which needs a key. Each address is only the default of a setting. */
export const PUBLIC_ADDRESSES = {
  canopy: 'https://data.source.coop/tge-labs/meta-chm-v2/chm/{quadkey}.tif',
  terrain: 'https://elevation-tiles-prod.s3.amazonaws.com/terrarium/{z}/{x}/{y}.png',
  mapterhorn: 'https://tiles.mapterhorn.com/{z}/{x}/{y}.webp',
  places: 'https://photon.komoot.io/api/',
  lightMap: 'https://tiles.openfreemap.org/styles/bright',
  darkMap: 'https://tiles.openfreemap.org/styles/dark',
};

export type ServiceId = keyof typeof PUBLIC_ADDRESSES;

/** @throws InputError unless it is a web address with the same holes as the public one. */
export function checkAddress(service: ServiceId, address: string): void {
  const example = PUBLIC_ADDRESSES[service];
  const holes = example.match(/\{\w+\}/g) ?? [];
  if (
    !/^https?:\/\//i.test(address) ||
    !URL.canParse(address) ||
    !holes.every((hole) => address.includes(hole))
  )
    refuse('"{address}" is not an address for this service. Give one such as {example}.', {
      address: excerpt(address),
      example,
    });
}

export const hostOf = (address: string): string => (URL.canParse(address) ? new URL(address).host : address);

/** An address without its query and password, where keys are put. */
export const withoutKey = (address: string): string =>
  address.replace(/[?#].*/, '').replace(/\/\/[^/]*@/, '//');
