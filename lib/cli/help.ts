import type { Command, Flags, Topic } from './command';

const WIDTH = 100;
const INDENT = '  ';

/** Breaks a text at its spaces, into lines of at most so many characters. */
function wrap(text: string, width: number): string[] {
  const lines: string[] = [];
  for (const word of text.split(' ')) {
    const last = lines.length - 1;
    if (last >= 0 && lines[last].length + word.length < width) lines[last] += ` ${word}`;
    else lines.push(word);
  }
  return lines;
}

/** Terms, each with its meaning beside it. */
function list(rows: string[][]): string {
  const column = Math.max(...rows.map(([term]) => term.length)) + 2 * INDENT.length;
  return rows
    .flatMap(([term, meaning]) =>
      wrap(meaning, WIDTH - column).map((line, i) => (i ? '' : INDENT + term).padEnd(column) + line),
    )
    .join('\n');
}

const explain = (flags: Flags) =>
  list(
    Object.entries(flags).map(([name, [value, effect]]) => [
      `--${name} ${value.replace('...', '')}`.trim(),
      value.endsWith('...') ? `${effect} May be repeated.` : effect,
    ]),
  );

const nameFlags = (topics: Topic[]) =>
  list(topics.map(({ name, flags }) => [name, `--${Object.keys(flags).join(' --')}`]));

const overview = (commands: Map<string, Command>) => [
  'Understory plans radio links in forests.',
  'Usage: understory COMMAND [OPTIONS]',
  list([...commands].map(([name, { summary }]) => [name, summary])),
  '"understory COMMAND --help" gives an example and the options.\n"understory --version" prints the version.',
];

const ofCommand = (name: string, { usage, summary, operands, example, options, topics }: Command) => [
  `Usage: understory ${name} ${usage}\n${summary}`,
  ...(operands ? [list(operands)] : []),
  ['Example:', ...example].join(`\n${INDENT}`),
  `Options:\n${explain(options)}`,
  ...(topics ? [`More options, by topic. "understory help TOPIC" explains them.\n${nameFlags(topics)}`] : []),
];

/** The help on a command or a topic, or else the list of commands. */
export function helpOn(name: string, commands: Map<string, Command>): string {
  const command = commands.get(name);
  if (command) return ofCommand(name, command).join('\n\n');
  const topic = [...commands.values()]
    .flatMap(({ topics = [] }) => topics)
    .find((each) => each.name === name);
  return (topic ? [topic.about, explain(topic.flags)] : overview(commands)).join('\n\n');
}
