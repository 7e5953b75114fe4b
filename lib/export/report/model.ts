import { lowCanopy } from '../../analysis/canopy-height';
import { extrapolationNote, ignoredCoverNote } from '../../analysis/extrapolation-note';
import { outdatedNote } from '../../calibration/outdated-note';
import {
  calibratedNote,
  changedRadiosNote,
  HELD_OUT_NOTE,
  otherModelNote,
  RELATIVE_NOTE,
  suspectNote,
  UNCALIBRATED_NOTE,
} from '../../calibration/wording';
import { mainForest } from '../../land/forest-facts';
import { grownTreeCount } from '../../plan/forest';
import { usesCover } from '../../plan/models';
import { absoluteCalibration, activeCalibration } from '../../plan/plan';
import { MODELS } from '../../propagation/models';
import type { ModelDescription } from '../../propagation/models/model';
import { msg, type Message } from '../../text/message';
import { extrapolationMap } from './maps';
import { element, facts, section, type Content } from './markup';
import type { Subject } from './subject';
import { gapNotes } from './summary';

function calibrationPart({ plan, calibration, say, number, amount, length, language }: Subject): Content {
  if (!calibration)
    return element(
      'p',
      say(
        plan.calibration ? otherModelNote(plan.calibration) : msg('No survey has been fitted to this plan.'),
      ),
    );
  const { relative, frequencyMHz, fromM, toM, offsetDb, treeScale, forestScale, dbPerDecade, dbPerM } =
    calibration;
  const { radios = [], local } = calibration;
  const outdated = outdatedNote(calibration, language);
  const sentences = [
    ...(outdated
      ? [outdated, msg('Calibrate again before you rely on these levels.')]
      : [calibratedNote(calibration, language), HELD_OUT_NOTE]),
    ...(relative ? [RELATIVE_NOTE] : []),
    changedRadiosNote(plan, language) ?? [],
    radios.filter(({ suspect }) => suspect).map((radio) => suspectNote(radio, radios)),
  ].flat();
  return [
    element('p', sentences.map(say).join(' ')),
    facts([
      [say(msg('Frequency')), amount(frequencyMHz, 'MHz')],
      [say(msg('Distances surveyed')), `${length(fromM)} – ${length(toM)}`],
      [say(msg('Added loss')), amount(offsetDb, 'dB', 1)],
      forestScale === undefined
        ? [say(msg('Factor on the trees’ loss')), number(treeScale, 2)]
        : [say(msg('Factor on the loss per metre')), number(forestScale, 2)],
      calibration.floorDb !== undefined && [
        say(msg('Receiver’s floor')),
        amount(calibration.floorDb, relative ? 'dB' : 'dBm', 1),
      ],
      radios.length > 0 && [say(msg('Radios with an offset of their own')), number(radios.length)],
      Boolean(local?.links.length) && [
        say(msg('Links held down to what was logged')),
        number(local!.links.length),
      ],
      dbPerDecade !== 0 && [say(msg('Added per decade of distance')), amount(dbPerDecade, 'dB', 1)],
      dbPerM !== 0 && [say(msg('Added per metre')), amount(Number(dbPerM.toPrecision(2)), 'dB')],
    ]),
  ];
}

function listLimits(subject: Subject, description?: ModelDescription): Message[] {
  const { plan, statistics, calibration, links, length } = subject;
  const longer = links.filter(({ distanceM }) => calibration && distanceM > calibration.toM).length;
  const ground = {
    none: msg('The ground is left out: neither its reflection nor hills count.'),
    flat: msg('The ground is taken as flat: hills do not count.'),
    terrain: undefined,
  }[description?.ground ?? plan.ground];
  return [
    statistics.cells > 0 &&
      extrapolationNote(plan.model.id, statistics.extrapolated, activeCalibration(plan)?.toM),
    ...gapNotes(subject),
    lowCanopy(plan, calibration)?.note,
    ignoredCoverNote(plan),
    ...(description?.limits ?? []),
    absoluteCalibration(calibration)
      ? msg(
          'The calibration’s error holds for the forest, distances and antenna heights surveyed. Elsewhere it may be larger.',
        )
      : (outdatedNote(calibration, subject.language) ?? UNCALIBRATED_NOTE),
    calibration &&
      longer > 0 &&
      msg('Links longer than the {distance} surveyed: {count}.', {
        distance: length(calibration.toM),
        count: longer,
      }),
    grownTreeCount(plan) > 0 &&
      msg(
        'Trees in stands are synthetic, placed from each stand’s averages. The shadow of any one of them is not real.',
      ),
    ground,
    usesCover(plan)
      ? msg('Buildings, weather and interference are not modelled.')
      : msg('Buildings, weather, seasons and interference are not modelled.'),
  ].filter((limit) => typeof limit === 'object');
}

export function modelSections(subject: Subject): Content {
  const { plan, land, statistics, say } = subject;
  const { name, use, describe } = MODELS[plan.model.id];
  const description = describe?.(land.conditions, subject.language, mainForest(land));
  return [
    section(
      'together',
      say(msg('Model and calibration')),
      element('h3', say(name)),
      element('p', say(use)),
      description && [
        element('p', say(description.source)),
        facts(description.facts.map(([label, value]) => [say(label), value])),
      ],
      element('h3', say(msg('Calibration'))),
      calibrationPart(subject),
    ),
    section(
      'together',
      say(msg('Limits')),
      element(
        'div.beside',
        element(
          'ul.limits',
          listLimits(subject, description).map((limit) => element('li', say(limit))),
        ),
        statistics.extrapolated.any > 0 && extrapolationMap(subject),
      ),
    ),
  ];
}
