import type { Plan } from '@/lib/plan/plan';
import { WORLD_PARTS, type WorldPart } from '@/lib/plan/world';
import type { Addresses } from '@/lib/world/fetch-world';
import { PUBLIC_ADDRESSES, withoutKey, type ServiceId } from '@/lib/world/services';
import { usePreferences } from './preferences';

/** A service's address in this browser's settings. */
export const addressOf = (service: ServiceId): string =>
  usePreferences.getState()[`${service}Url`] ?? PUBLIC_ADDRESSES[service];

/** The address that the plan's link named, if any. A link carries no key, so the same address in the settings wins. */
export function planAddress({ world }: Plan, part: WorldPart): string {
  const named = world?.[part]?.address;
  return named && named !== withoutKey(addressOf(part)) ? named : addressOf(part);
}

export const planAddresses = (plan: Plan, parts: readonly WorldPart[] = WORLD_PARTS): Addresses =>
  Object.fromEntries(parts.map((part) => [part, planAddress(plan, part)]));
