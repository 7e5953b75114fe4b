import { resolvePlan } from '../land/resolve';
import { exampleProject } from '../library/examples';
import { serializeProject } from '../plan/file/serialize';
import { EXAMPLES } from '../plan/presets/examples';
import { NETWORK_EXAMPLE } from '../plan/presets/network-example';
import { requireScenario } from '../plan/scenarios/design';
import { render } from '../text/message';
import { readArguments, type Command, type Flags } from './command';

const OPTIONS = {
  scenario: ['NAME', 'Print one of its scenarios, as a plan by itself.'],
  json: ['', 'Changes nothing, since a project is JSON already.'],
} as const satisfies Flags;

export const exampleCommand: Command = {
  usage: '[NAME] [OPTIONS]',
  summary: 'Print an example project: the grove, unless another is named.',
  operands: [
    ...Object.entries(EXAMPLES).map(([name, { title }]) => [name, render(title)]),
    ['network', render(NETWORK_EXAMPLE)],
  ],
  example: ['understory example network > valley.json'],
  options: OPTIONS,
  run(args) {
    const { values, operands } = readArguments(args, OPTIONS, 1);
    const stored = exampleProject(operands[0]);
    const scenario = values.scenario && requireScenario(stored, values.scenario);
    process.stdout.write(serializeProject(scenario ? resolvePlan(stored, undefined, scenario).plan : stored));
  },
};
