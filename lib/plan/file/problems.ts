import type { core } from 'zod/mini';
import { excerpt, msg, type Message } from '../../text/message';

const fieldName = (path: PropertyKey[]): string =>
  path.map((key, i) => (typeof key === 'number' ? `[${key}]` : `${i ? '.' : ''}${String(key)}`)).join('');

export const unknownKey = (key: string, known: string[]): Message =>
  msg(
    '"{key}" is not a known key. Check its spelling against: {known}. If a later release of Understory wrote the file, update this one.',
    {
      key: excerpt(key),
      known: known.join(', '),
    },
  );

const KINDS: Record<string, Message> = {
  number: msg('a number'),
  int: msg('a whole number'),
  string: msg('text in quotes'),
  boolean: msg('true or false'),
  array: msg('a list'),
  tuple: msg('[longitude, latitude]'),
};

/** Words the first fault that the schema found. A misspelt key comes first, since it often explains the rest. */
export function explainIssues(issues: core.$ZodIssue[]): Message {
  const issue = issues.find(({ code }) => code === 'unrecognized_keys') ?? issues[0];
  const field = fieldName(issue.path);
  const found = excerpt(issue.input);
  if (issue.code === 'unrecognized_keys')
    return unknownKey(fieldName([...issue.path, issue.keys[0]]), issue.message.split(' '));
  if (issue.code === 'custom') return (issue.params as { word: (field: string) => Message }).word(field);
  if (issue.code === 'invalid_union')
    return msg('{field} must be one of: {values}.', { field, values: issue.message });
  if (issue.input === undefined) return msg('{field} is missing. Add it.', { field });
  if (issue.code === 'invalid_value')
    return msg('{field} is "{found}", but must be one of: {values}.', {
      field,
      found,
      values: issue.values.join(', '),
    });
  const kind =
    issue.code === 'invalid_type' ? (KINDS[issue.expected] ?? msg('an object in braces')) : KINDS.tuple;
  return msg('{field} is {found}, but must be {kind}.', {
    field,
    found: typeof issue.input === 'string' ? `"${found}"` : found,
    kind,
  });
}
