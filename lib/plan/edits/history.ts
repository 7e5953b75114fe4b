import { Derived } from '../../cache/derived';
import { sameContent } from '../../threads/bulk';
import { checkSize, checkSurveys, parseProject } from '../file/parse';
import { positionProblem } from '../limits';
import type { Plan } from '../plan';
import { listDesigns } from '../scenarios/design';
import { holdingSurveys, surveysOf } from '../survey';
import { boundedPast, type StepPieces } from './history-limit';

interface Steps {
  plan: Plan;
  past: Plan[];
  future: Plan[];
}

/** A plan, and what undo and redo lead to. */
export interface PlanHistory extends Steps {
  /** The gesture of the last edit, and how things stood before it began. */
  gesture?: { token: object; before: Steps };
  pieces: StepPieces;
}

export const startHistory = (plan: Plan): PlanHistory => ({
  plan,
  past: [],
  future: [],
  gesture: undefined,
  pieces: new Derived(),
});

/** Whether an edit does no more than move transmitters to places on Earth. */
const onlyMoves = (plan: Plan, before: Plan): boolean =>
  sameContent(
    { ...plan, transmitters: plan.transmitters.length },
    { ...before, transmitters: before.transmitters.length },
  ) &&
  plan.transmitters.every(
    (each, i) =>
      each === before.transmitters[i] ||
      (!positionProblem(each.position) &&
        sameContent(each, { ...before.transmitters[i], position: each.position })),
  );

const conditionsOf = ({ scenarios }: Plan) =>
  scenarios?.map((each) => ({ ...each, design: Boolean(each.design) }));

/** A plan is checked on every step of a drag, so what it had already is not gone through again. */
function checkEdit(plan: Plan, before: Plan): void {
  const [designs, earlier] = [listDesigns(plan), listDesigns(before)];
  if (
    sameContent(conditionsOf(plan), conditionsOf(before)) &&
    designs.every((design, i) => onlyMoves(design, earlier[i]))
  )
    return designs.forEach(checkSize);
  const same = (...keys: (keyof Plan)[]) => keys.every((key) => plan[key] === before[key]);
  const { receivers } = plan;
  const paired = same('devices', 'receiver', 'scenarios') && receivers.length === before.receivers.length;
  const renamed = !paired || receivers.some(({ id }, i) => id !== before.receivers[i].id);
  checkSurveys(plan);
  parseProject({
    ...plan,
    ...holdingSurveys(surveysOf(plan).filter((each) => !surveysOf(before).includes(each))),
    calibration: same('calibration') ? undefined : plan.calibration,
    receivers: renamed ? receivers : receivers.filter((each, i) => each !== before.receivers[i]),
  });
}

/**
 * Edits with the same `token`, such as the moves of a drag, make one undo step. An edit or a gesture that changes
 * nothing makes none, and leaves redo as it was.
 * @throws InputError if the plan would not be valid.
 */
export function recordEdit(history: PlanHistory, plan: Plan, token?: object): PlanHistory {
  if (sameContent(plan, history.plan)) return history;
  checkEdit(plan, history.plan);
  const { gesture, pieces } = history;
  const present = { plan: history.plan, past: history.past, future: history.future };
  const before = gesture && gesture.token === token ? gesture.before : present;
  // The first move of a gesture has made its step already.
  const past =
    history.past === before.past ? boundedPast([...before.past, before.plan], plan, pieces) : history.past;
  const steps = before !== present && sameContent(plan, before.plan) ? before : { plan, past, future: [] };
  return { ...steps, gesture: token && { token, before }, pieces };
}

export function undoEdit(history: PlanHistory): PlanHistory {
  const { plan, past, future, pieces } = history;
  if (!past.length) return history;
  return {
    plan: past.at(-1)!,
    past: past.slice(0, -1),
    future: [plan, ...future],
    gesture: undefined,
    pieces,
  };
}

export function redoEdit(history: PlanHistory): PlanHistory {
  const { plan, past, future, pieces } = history;
  if (!future.length) return history;
  return { plan: future[0], past: [...past, plan], future: future.slice(1), gesture: undefined, pieces };
}

/** Gives the plan another name without an undo step, so that undo does not bring the old name back. */
export function renameThroughout({ plan, past, future, pieces }: PlanHistory, name: string): PlanHistory {
  const rename = (step: Plan) => (step.name === plan.name ? { ...step, name } : step);
  return {
    plan: rename(plan),
    past: past.map(rename),
    future: future.map(rename),
    gesture: undefined,
    pieces,
  };
}

/** Changes the plan as it stands without an undo step, for what the user did not do, such as data arriving. */
export function amendPresent(history: PlanHistory, plan: Plan): PlanHistory {
  checkEdit(plan, history.plan);
  return { ...history, plan };
}
