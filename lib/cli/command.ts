import { parseArgs } from 'node:util';
import { excerpt } from '../text/message';

/** The command line itself is wrong: exit code 2. */
export class UsageError extends Error {}

/**
 * By name: the placeholder of its value, and what it does. A switch has no placeholder, and one that ends in "..." may be
 * repeated.
 */
export type Flags = Record<string, readonly [value: string, effect: string]>;

/** What was given for some flags. */
export type ValuesOf<Set extends Flags> = {
  -readonly [Name in keyof Set]?: Set[Name][0] extends ''
    ? boolean
    : Set[Name][0] extends `${string}...`
      ? string[]
      : string;
};

/** Flags that a command's help only names, and that "understory help TOPIC" explains. */
export interface Topic {
  name: string;
  about: string;
  flags: Flags;
}

export interface Command {
  /** What follows the command's name. */
  usage: string;
  summary: string;
  /** The words that its operand may be, each with its meaning. */
  operands?: string[][];
  /** Lines for a shell. */
  example: string[];
  options: Flags;
  topics?: Topic[];
  run(args: string[]): void | Promise<void>;
}

/** Reads a command's options and up to `maxOperands` other arguments. */
export function readArguments<const Set extends Flags>(args: string[], flags: Set, maxOperands: number) {
  const options = Object.fromEntries(
    Object.entries(flags).map(([name, [value]]) => [
      name,
      { type: value ? 'string' : 'boolean', multiple: value.endsWith('...') } as const,
    ]),
  );
  const seen = new Set<string>();
  // Joined to its option, a negative number is not taken for another option.
  const joined = [...args];
  // Checked here because the strict mode words its complaints for programmers, and lets a repeat win silently.
  for (const token of parseArgs({ args, options, strict: false, tokens: true }).tokens) {
    if (token.kind !== 'option') continue;
    const { name, rawName, value, inlineValue } = token;
    if (!Object.hasOwn(options, name)) throw new UsageError(`There is no option ${excerpt(rawName)}.`);
    const { type, multiple } = options[name];
    if (type === 'boolean' && value !== undefined) throw new UsageError(`${rawName} takes no value.`);
    if (type === 'string' && (!value || (!inlineValue && /^-(?!\.?\d)/.test(value))))
      throw new UsageError(
        `${rawName} needs a value. Write one that begins with a dash as ${rawName}=VALUE.`,
      );
    if (type === 'string' && !multiple && seen.has(name)) throw new UsageError(`Give ${rawName} only once.`);
    seen.add(name);
    if (type === 'string' && !inlineValue) {
      joined[token.index] = `--${name}=${value}`;
      delete joined[token.index + 1];
    }
  }
  const { values, positionals } = parseArgs({ args: joined.flat(), options, allowPositionals: true });
  if (positionals.length > maxOperands)
    throw new UsageError(`"${excerpt(positionals[maxOperands])}" is one argument too many.`);
  return { values: values as ValuesOf<Set>, operands: positionals };
}

export function required(value: string | undefined, name: string): string {
  if (!value) throw new UsageError(`${name} is missing.`);
  return value;
}

export function wholeNumber(text: string, name: string, min: number, max: number): number {
  if (!/^\d+$/.test(text) || Number(text) < min || Number(text) > max)
    throw new UsageError(`${name} is "${excerpt(text)}", but must be a whole number from ${min} to ${max}.`);
  return Number(text);
}
