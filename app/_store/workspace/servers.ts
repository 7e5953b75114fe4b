import type { Plan } from '@/lib/plan/plan';
import { WORLD_PARTS, type WorldPart } from '@/lib/plan/world';
import type { Addresses } from '@/lib/world/fetch-world';
import { hostOf, withoutKey, type ServiceId } from '@/lib/world/services';
import { sourceAt, TERRAIN_SOURCES } from '@/lib/world/terrain/sources';
import { addressOf } from './addresses';
import { prefer, usePreferences } from './preferences';

export const SERVICES: Record<WorldPart, ServiceId[]> = {
  canopy: ['canopy'],
  terrain: TERRAIN_SOURCES.map(({ service }) => service),
};

/** No public server is asked beside one of the user's own. */
export function settingsAddresses(part: WorldPart): string[] {
  const own = SERVICES[part].filter((service) => usePreferences.getState()[`${service}Url`]);
  return (own.length ? own : SERVICES[part]).map(addressOf);
}

/** The address that the plan's link named comes first. A link carries no key, so the same address in the settings wins. */
function partAddresses({ world }: Plan, part: WorldPart): string[] {
  const [named, settings] = [world?.[part]?.address, settingsAddresses(part)];
  if (!named) return settings;
  const same = settings.find((address) => withoutKey(address) === named);
  const { source, isPublic } = sourceAt(named);
  const others = settings.filter((address) => part === 'terrain' && sourceAt(address).source !== source);
  return [same ?? named, ...(same || isPublic ? others : [])];
}

export const planAddresses = (plan: Plan, parts: readonly WorldPart[] = WORLD_PARTS): Addresses =>
  Object.fromEntries(parts.map((part) => [part, partAddresses(plan, part)]));

export const hostsOf = (addresses: Addresses): string[] => [
  ...new Set(Object.values(addresses).flat().map(hostOf)),
];

const isAgreed = (host: string) => Boolean(usePreferences.getState().agreedHosts?.includes(host));

/** Only those that may be asked. */
export const agreedAddresses = (addresses: Addresses): Addresses =>
  Object.fromEntries(
    Object.entries(addresses).map(([part, all]) => [
      part,
      all.filter((address) => isAgreed(hostOf(address))),
    ]),
  );

/** A server that was turned down is asked about again only if its part has no other. */
export function hostsToAskAbout(addresses: Addresses): string[] {
  const { refusedHosts = [] } = usePreferences.getState();
  const hosts = Object.values(addresses).flatMap((all) => {
    const open = all.map(hostOf).filter((host) => !refusedHosts.includes(host));
    return open.length ? open : all.map(hostOf);
  });
  return [...new Set(hosts)].filter((host) => !isAgreed(host));
}

export function setConsent(hosts: string[], agreed: boolean): void {
  const changed = (list: string[] = [], added: boolean) => [
    ...list.filter((host) => !hosts.includes(host)),
    ...(added ? hosts : []),
  ];
  prefer(({ agreedHosts, refusedHosts }) => ({
    agreedHosts: changed(agreedHosts, agreed),
    refusedHosts: changed(refusedHosts, !agreed),
  }));
}
