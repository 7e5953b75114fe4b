import type { Plan } from '../plan/plan';
import { EXAMPLES, exampleProject as smallExample, type ExampleName } from '../plan/presets/examples';
import { networkExample } from '../plan/presets/network-example';
import { excerpt, refuse, type Language } from '../text/message';

/** One of the plans that ship with Understory: `grove`, `brazil-nut`, `rubber` or `network`, titled in `language`. */
export function exampleProject(name = 'grove', language?: Language): Plan {
  if (name === 'network') return networkExample(language);
  if (Object.hasOwn(EXAMPLES, name)) return smallExample(name as ExampleName, language);
  return refuse('There is no example "{name}". Choose one of: {known}.', {
    name: excerpt(name),
    known: [...Object.keys(EXAMPLES), 'network'].join(', '),
  });
}
