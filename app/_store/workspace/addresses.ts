import { PUBLIC_ADDRESSES, type ServiceId } from '@/lib/world/services';
import { usePreferences } from './preferences';

/** A service's address in this browser's settings. */
export const addressOf = (service: ServiceId): string =>
  usePreferences.getState()[`${service}Url`] ?? PUBLIC_ADDRESSES[service];
