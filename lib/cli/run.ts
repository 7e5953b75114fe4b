import { version } from '../../package.json';
import { describeError, excerpt, render } from '../text/message';
import { calibrateCommand } from './calibrate';
import { UsageError, type Command } from './command';
import { compareCommand } from './compare';
import { coverageCommand } from './coverage';
import { exampleCommand } from './example';
import { helpOn } from './help';
import { linksCommand } from './links';
import { networkCommand } from './network';
import { placeCommand } from './place';
import { predictCommand } from './predict';
import { note, print } from './print';
import { scheduleCommand } from './schedule';
import { serveCommand } from './serve';
import { treesCommand } from './trees';

const COMMANDS = new Map<string, Command>([
  ['serve', serveCommand],
  ['example', exampleCommand],
  ['coverage', coverageCommand],
  ['predict', predictCommand],
  ['links', linksCommand],
  ['network', networkCommand],
  ['compare', compareCommand],
  ['place', placeCommand],
  ['schedule', scheduleCommand],
  ['calibrate', calibrateCommand],
  ['trees', treesCommand],
]);

/** Runs the command that some arguments name, and gives its exit code. */
export async function runCommandLine(args: string[]): Promise<number> {
  const asksHelp = args[0] === 'help' || args.includes('--help') || args.includes('-h');
  const [name, ...rest] = args[0] === 'help' ? args.slice(1) : args;
  const command = COMMANDS.get(name);
  try {
    if (asksHelp) print(helpOn(name, COMMANDS));
    else if (name === '--version' || name === '-v') print(version);
    else if (command) await command.run(rest);
    else {
      const fault = name ? `There is no command "${excerpt(name)}".` : 'The command is missing.';
      throw new UsageError(`${fault} Use one of: ${[...COMMANDS.keys()].join(', ')}.`);
    }
    return 0;
  } catch (error) {
    const misused = error instanceof UsageError;
    const help = `understory ${command ? `${name} ` : ''}--help`;
    note(`understory: ${misused ? `${error.message} See "${help}".` : render(describeError(error))}`);
    return misused ? 2 : 1;
  }
}
