import { heightStepOf, type LinkEnd } from '../links/types';
import type { Siting } from '../plan/plan';
import { msg, render, type Language } from '../text/message';
import { SITE_DEFAULTS, type SiteRequest } from './types';

/** What the reader's own units and language ask of an answer. All else comes from the plan. */
export type Wording = Pick<SiteRequest, 'stepM' | 'name'>;

export const wordingIn = (language: Language): Required<Wording> => ({
  stepM: heightStepOf(language),
  name: `${render(msg('Relay'), language)} `,
});

/** What `findSites` is asked for, to find a link's relay. */
export const relayRequest = (siting: Siting, to: LinkEnd, wording: Wording = {}): SiteRequest => ({
  ...SITE_DEFAULTS,
  ...siting,
  ...wording,
  goal:
    to.kind === 'node' ? { kind: 'bridge', from: to.from, to: to.id } : { kind: 'relay', receiver: to.id },
});
