// The library's four questions. Each gives what the matching command prints with --json.
import { calibrate as fit } from '../calibration/calibrate';
import { planToWrite } from '../calibration/recorded';
import { fitJson } from '../export/json/calibration';
import { chooseAdvised, linksJson } from '../export/json/links';
import { searchJson } from '../export/json/sites';
import { networkJson } from '../export/network/json';
import { designOf, withEdit, type ResolvedPlan } from '../land/resolve';
import { predictLinks } from '../links/links';
import { listMeshLinks, predictMesh } from '../links/mesh';
import { leftOutNotes } from '../links/wording';
import { jobNotes } from '../network/job';
import { studyNetwork } from '../network/network';
import { flightNotes } from '../network/wording';
import { lostSurveyNote, withTransmitters } from '../plan/edits/transmitters';
import { parseProject } from '../plan/file/parse';
import { requireTransmitter, type Plan } from '../plan/plan';
import { withEditIn } from '../plan/scenarios/edits';
import { answerLinks } from '../siting/answers';
import { findSites as search } from '../siting/find-sites';
import { MENDING_SITES, SITE_DEFAULTS } from '../siting/types';
import { ENGLISH, msg, refuse, type Message } from '../text/message';
import { openPlan } from './open';
import { checkOptions, type OptionKind } from './options';
import type {
  AnswerOptions,
  Calibrated,
  LinkCheck,
  LinkOptions,
  NetworkCheck,
  SiteOptions,
  Sites,
} from './types';
import { calibrationWarnings, inEnglish, planWarnings } from './warnings';

function open(kind: OptionKind, plan: Plan, options: AnswerOptions): ResolvedPlan {
  checkOptions(kind, options);
  options.signal?.throwIfAborted();
  const resolved = openPlan(plan, options.scenario);
  requireTransmitter(designOf(resolved));
  return resolved;
}

const warningsOf = (resolved: ResolvedPlan, more: (Message | undefined)[]) =>
  inEnglish([...planWarnings(resolved), ...calibrationWarnings(resolved), ...more]);

/**
 * Says whether the link to each receiver and relay will reach, and what would make it.
 * @throws InputError if the plan has no link.
 */
export async function checkLinks(plan: Plan, options: LinkOptions = {}): Promise<LinkCheck> {
  const resolved = open('links', plan, options);
  const { signal } = options;
  if (!resolved.transmitters.length) refuse('Every station is down in this scenario, so it has no links.');
  const own = options.mesh ? [] : predictLinks(resolved);
  const mesh = own.length ? undefined : await predictMesh(resolved, { signal });
  if (!own.length && !mesh)
    refuse(
      'The plan has no such links. It needs a receiver or, for a mesh, two stations that send and listen.',
    );
  const links = mesh ? await listMeshLinks(resolved, mesh) : own;
  const answers = await answerLinks(resolved, chooseAdvised(resolved, own, mesh), { signal });
  const partial = mesh && !mesh.exact;
  return {
    links: linksJson(resolved, links, answers),
    warnings: warningsOf(
      resolved,
      partial ? [msg('Of so many nodes, only the pairs in which one hears the other are listed.')] : [],
    ),
  };
}

/** Says what is covered, who hears each receiver, and what each failure would cut off. */
export async function checkNetwork(plan: Plan, options: AnswerOptions = {}): Promise<NetworkCheck> {
  const resolved = open('network', plan, options);
  const network = await studyNetwork(resolved, { signal: options.signal });
  return {
    ...networkJson(network),
    verdict: inEnglish(jobNotes(resolved.plan, network)).join(' '),
    warnings: warningsOf(resolved, [
      ...leftOutNotes(network.leftOut),
      ...flightNotes(resolved.plan, ENGLISH),
    ]),
  };
}

/** Finds sites for new stations, which get the radio and the antennas of the plan's first. */
export async function findSites(plan: Plan, options: SiteOptions = {}): Promise<Sites> {
  const resolved = open('sites', plan, options);
  const { goal = 'cover', heardBy = SITE_DEFAULTS.heardBy, keep = false, scenario, signal } = options;
  const { maxSites = goal === 'cover' ? heardBy : MENDING_SITES } = options;
  const design = designOf(resolved);
  const found = await search(
    resolved,
    { ...SITE_DEFAULTS, ...design.siting, goal: { kind: goal }, maxSites, heardBy, keepTransmitters: keep },
    { signal },
  );
  const placed = withTransmitters(design, found.transmitters);
  const whole = withEditIn(plan, scenario, placed, true);
  return {
    ...searchJson(found),
    plan: parseProject(resolved.scenario ? whole : planToWrite(whole, resolved.calibration)),
    warnings: warningsOf(resolved, [...leftOutNotes(found.leftOut), lostSurveyNote(design, placed)]),
  };
}

/**
 * Fits the model to all the plan's surveys and logs of links together.
 * @throws InputError if it has none, or too few readings.
 */
export async function calibrate(
  plan: Plan,
  options: Pick<AnswerOptions, 'scenario'> = {},
): Promise<Calibrated> {
  const resolved = open('calibration', plan, options);
  const result = fit(resolved);
  const { stored } = withEdit(resolved, { ...designOf(resolved), calibration: result.calibration });
  return {
    ...fitJson(result),
    plan: parseProject(stored),
    warnings: inEnglish([...planWarnings(resolved), ...result.warnings]),
  };
}
