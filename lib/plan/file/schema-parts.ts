import * as z from 'zod/mini';
import { distanceM, type Position } from '../../geo/frame';
import { msg, type Message } from '../../text/message';
import { LIMITS, positionProblem, rangeProblem, type Range } from '../limits';

/** A check that words its own complaint, given the field's name. */
export const rule = <T>(problem: (value: T, field: string) => Message | undefined) =>
  z.check<T>(({ value, issues }) => {
    if (problem(value, ''))
      issues.push({
        code: 'custom',
        input: value,
        params: { word: (field: string) => problem(value, field) },
      });
  });

export const within = (range: Range) =>
  z.number().check(rule((value: number, field) => rangeProblem(field, value, range)));

/** An object that refuses unknown keys. The issue's text lists the known ones, for `explainIssues`. */
export const record = <Shape extends z.core.$ZodLooseShape>(shape: Shape) =>
  z.strictObject(shape, { error: Object.keys(shape).join(' ') });

export const list = <Item extends z.core.SomeType>(item: Item, limit: number) =>
  z.array(item).check(
    rule(({ length }: unknown[], field) =>
      length > limit
        ? msg('{field} has {length} entries, over the limit of {limit}. Remove some.', {
            field,
            length,
            limit,
          })
        : undefined,
    ),
  );

export const position = z.tuple([z.number(), z.number()]).check(
  rule((value: Position, field) => {
    const problem = positionProblem(value);
    return problem && msg('{field}: {problem}', { field, problem });
  }),
);

export const spreadProblem = (positions: Position[], field: string): Message | undefined =>
  positions.some((other) => distanceM(positions[0], other) > LIMITS.spreadM)
    ? msg(
        '{field} spreads over more than the limit of {limit} km. Check the coordinates, or make separate plans.',
        { field, limit: LIMITS.spreadM / 1000 },
      )
    : undefined;

export const line = z
  .array(position)
  .check(
    rule((corners: Position[], field) =>
      corners.length < 2
        ? msg('{field} needs at least two positions.', { field })
        : spreadProblem(corners, field),
    ),
  );

const ring = z
  .array(position)
  .check(
    rule((corners: Position[], field) =>
      corners.length < 4 || corners[0].join() !== corners.at(-1)!.join()
        ? msg('{field} needs at least three corners, and must end on its first.', { field })
        : spreadProblem(corners, field),
    ),
  );

export const polygon = z
  .array(ring)
  .check(
    rule((rings: unknown[], field) =>
      rings.length ? undefined : msg('{field} needs an outline.', { field }),
    ),
  );

/** Defaults are part of the format: a file that leaves a key out must mean the same in every release. */
export const or = z._default;
