import { serializeProject } from '../plan/file/serialize';
import { exampleProject, EXAMPLES } from '../plan/presets/examples';
import { NETWORK_EXAMPLE, networkExample } from '../plan/presets/network-example';
import { render } from '../text/message';
import { readArguments, type Command } from './command';

export const exampleCommand: Command = {
  usage: '[NAME]',
  summary: 'Print an example project: the grove, unless another is named.',
  options: [
    ...Object.entries(EXAMPLES).map(([name, { title }]): [string, string] => [name, render(title)]),
    ['network', render(NETWORK_EXAMPLE)],
  ],
  run(args) {
    // A project is JSON already; the flag is accepted so that scripts can pass it to every command that prints.
    const { operands } = readArguments(args, { json: { type: 'boolean' } }, 1);
    process.stdout.write(
      serializeProject(operands[0] === 'network' ? networkExample() : exampleProject(operands[0])),
    );
  },
};
