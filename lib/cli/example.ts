import { resolvePlan } from '../land/resolve';
import { serializeProject } from '../plan/file/serialize';
import { exampleProject, EXAMPLES } from '../plan/presets/examples';
import { NETWORK_EXAMPLE, networkExample } from '../plan/presets/network-example';
import { requireScenario } from '../plan/scenarios/design';
import { render } from '../text/message';
import { readArguments, type Command } from './command';

export const exampleCommand: Command = {
  usage: '[NAME] [--scenario NAME]',
  summary: 'Print an example project: the grove, unless another is named.',
  options: [
    ...Object.entries(EXAMPLES).map(([name, { title }]): [string, string] => [name, render(title)]),
    ['network', render(NETWORK_EXAMPLE)],
    ['--scenario NAME', 'Print one of its scenarios, as a plan by itself.'],
  ],
  run(args) {
    // A project is JSON already; the flag is accepted so that scripts can pass it to every command that prints.
    const { values, operands } = readArguments(
      args,
      { json: { type: 'boolean' }, scenario: { type: 'string' } },
      1,
    );
    const stored = operands[0] === 'network' ? networkExample() : exampleProject(operands[0]);
    const scenario = values.scenario && requireScenario(stored, values.scenario);
    process.stdout.write(serializeProject(scenario ? resolvePlan(stored, undefined, scenario).plan : stored));
  },
};
