import { lowCanopy } from '../analysis/canopy-height';
import { ignoredCoverNote } from '../analysis/extrapolation-note';
import { withCalibrationChecked } from '../calibration/check';
import type { Extent } from '../geo/box';
import type { Position } from '../geo/frame';
import { readProjectFile } from '../import/project-file';
import type { ResolvedPlan } from '../land/resolve';
import { resolveShown } from '../land/scenarios/cases';
import { treesOffMapNote } from '../library/warnings';
import { readFileWith } from '../node/files';
import { sourceName } from '../node/sidecars';
import { parseProject } from '../plan/file/parse';
import { COVER_MODEL } from '../plan/models';
import { requireTransmitter, type Plan, type Scenario } from '../plan/plan';
import { listDesigns, requireScenario, withDesign } from '../plan/scenarios/design';
import { withEditIn } from '../plan/scenarios/edits';
import { idleNote, listIdleNotes, scenarioNotes } from '../plan/scenarios/wording';
import { aboutFile, ENGLISH, refuse, render } from '../text/message';
import { placesNeeded } from '../world/needs';
import { noteCalibration } from './calibration-notes';
import { required, UsageError } from './command';
import { modelOfFlags, planChanges, type PlanFlagValues } from './flags/plan';
import { flagsGiven } from './flags/read';
import { readForest } from './inputs';
import { note, warnAbout } from './print';

const rasterMayNeedPlace = (values: PlanFlagValues): boolean =>
  Boolean((values.dem && !values['dem-crs']) || (values.canopy && !values['canopy-crs']));

function noteScenario(stored: Plan, scenario: Scenario): void {
  const notes = scenarioNotes(stored, scenario, ENGLISH).map((each) => render(each));
  note(`Scenario "${scenario.name}": ${notes.join(' ')}`);
  const idle = idleNote(stored, scenario);
  if (idle) note(`Warning: ${render(idle)}`);
}

export function checkAllScenarios({ stored }: ResolvedPlan, asked?: boolean): void {
  if (asked && !stored.scenarios) throw new UsageError('--all-scenarios needs a project that has scenarios.');
  for (const idle of asked ? listIdleNotes(stored) : []) note(`Warning: ${render(idle)}`);
}

/** Adds the layer that `--trees` names. `sited` says that the plan's transmitters stand where they will stay. */
async function withTrees(
  plan: Plan,
  values: PlanFlagValues,
  otherFile: boolean,
  sited: boolean,
): Promise<Plan> {
  const file = values.trees;
  if (!file) return plan;
  const { kind, trees, bbox, canopy } = await readForest(
    file,
    values,
    otherFile || (rasterMayNeedPlace(values) && !values['swap-axes']),
  );
  return aboutFile(file, () => {
    if (kind === 'polygons')
      refuse(
        'It holds polygons, not trees. If each is the crown of a tree, use --polygons trees. Otherwise import them as stands in the app, or choose another layer.',
      );
    if (values.complete && canopy)
      refuse(
        'It gives only the tops of the tallest trees, and its heights count as they are. Leave out --complete.',
      );
    const offMap = sited && treesOffMapNote(plan, bbox);
    if (offMap) warnAbout(file, [offMap]);
    return parseProject({
      ...plan,
      layers: [
        ...plan.layers,
        { name: sourceName(file), hidden: false, trees, canopy, complete: values.complete },
      ],
    });
  });
}

/**
 * The plan in a command's PROJECT argument, which must have something to predict from, as changed by `PLAN_FLAGS`.
 * `otherFile` says that the command reads another file with the same flags.
 * The flags change the design of the scenario that `--scenario` names, and its conditions then apply.
 * `prepare` replaces the need for a transmitter: it gives the plan to change, and where terrain is wanted if not around its transmitters.
 * `places` gives more positions that terrain and canopy must cover. `calibrating` says that any calibration is about to be replaced.
 */
export async function openPlan(
  path: string | undefined,
  values: PlanFlagValues,
  otherFile = false,
  {
    prepare,
    places,
    calibrating,
  }: {
    calibrating?: boolean;
    prepare?: (opened: Plan, stored: Plan) => Promise<[Plan, Extent?]>;
    places?: () => Promise<Position[]>;
  } = {},
): Promise<ResolvedPlan> {
  const change = planChanges(values);
  const usedByRaster = values.dem || values.canopy ? ['crs', 'origin', 'bearing'] : [];
  const hasAntennas = ['nodes', 'points', 'targets', 'candidates', 'survey'].some((name) => name in values);
  const used = [...usedByRaster, ...(hasAntennas ? ['height-column', 'height-unit'] : [])];
  const idle =
    !values.trees &&
    (values.complete
      ? 'complete'
      : flagsGiven(values, !otherFile && !values.nodes).find((name) => !used.includes(name)));
  if (idle) throw new UsageError(`--${idle} needs --trees FILE.`);
  const { stored, scenario, opened } = await readFileWith(required(path, 'PROJECT'), (bytes) => {
    const stored = readProjectFile(bytes, modelOfFlags(values));
    const scenario = values.scenario ? requireScenario(stored, values.scenario) : undefined;
    const opened = withDesign(stored, scenario);
    if (!prepare && !values.nodes) requireTransmitter(opened);
    return { stored, scenario, opened };
  });
  if (values.leaves && scenario?.leaves !== undefined)
    throw new UsageError('That scenario says whether the trees are in leaf. Leave out --leaves.');
  const elsewhere = stored.scenarios ? listDesigns(stored).flatMap(placesNeeded) : [];
  const [prepared, extent] = (await prepare?.(opened, stored)) ?? [opened];
  const changed = await change(prepared, extent, [...elsewhere, ...((await places?.()) ?? [])]);
  // A list may have held nothing but receivers.
  if (!prepare) requireTransmitter(changed);
  const edited = await withTrees(changed, values, otherFile || Boolean(values.nodes), !prepare);
  const whole = withEditIn(stored, scenario?.name, edited, false);
  const unchecked = resolveShown({ stored: whole, scenario: scenario?.name });
  const resolved = calibrating ? unchecked : withCalibrationChecked(unchecked);
  const { plan } = resolved;
  if (resolved.scenario) noteScenario(whole, resolved.scenario);
  const low = lowCanopy(plan, resolved.calibration);
  if (low) note(`Warning: ${render(low.note)} Set canopyHeightM to ${low.heightM} in the project file.`);
  const ignored = ignoredCoverNote(plan);
  if (ignored) note(`Warning: ${render(ignored)} Use --model ${COVER_MODEL}.`);
  if (!calibrating) noteCalibration(resolved);
  return resolved;
}
