import { shareOfKnown } from '../../analysis/shares';
import { mastCurveSvg } from '../../charts/link';
import { meets } from '../../coverage/result';
import { hexColour, thresholdColour } from '../../render/palette';
import { mastCurveNote } from '../../siting/wording';
import { msg } from '../../text/message';
import { percentText } from '../../text/units';
import { bandsMap } from './maps';
import { element, section, swatch, table, type Column, type Content } from './markup';
import type { Subject } from './subject';

export function thresholdSection(subject: Subject): Content {
  const { plan, statistics, say, amount, area, length } = subject;
  const { interest, rimDbm } = statistics;
  const levels = [...new Set(plan.thresholdsDbm)].sort((a, b) => b - a);
  if (!levels.length) return undefined;
  const columns = (
    heading: string,
    of: Pick<typeof statistics, 'thresholds' | 'noElevation'>,
  ): Column<number>[] => {
    const met = (level: number) => of.thresholds[plan.thresholdsDbm.indexOf(level)];
    return [
      { heading, kind: 'number', cell: (level) => area(met(level).areaM2) },
      {
        heading: say(msg('Fraction')),
        kind: 'number',
        cell: (level) => percentText(shareOfKnown(met(level), of)),
      },
    ];
  };
  const notes = [
    msg('The map covers {area}: all ground within {radius} of a transmitter.', {
      area: area(statistics.areaM2),
      radius: length(plan.grid.radiusM),
    }),
    interest && msg('The area of interest covers {area}.', { area: area(interest.areaM2) }),
    interest?.heardByThree
      ? msg('{share} of it is within reach of three stations or more.', {
          share: percentText(interest.heardByThree),
        })
      : undefined,
  ].filter((note) => note !== undefined);
  const edge = meets(rimDbm, levels.at(-1)!)
    ? msg('* Runs past the edge of the grid: the whole area is larger.')
    : msg('No threshold is met at the edge of the grid.');
  return section(
    'together',
    say(msg('Coverage by threshold')),
    element(
      'div.beside',
      element(
        'div',
        table(levels, [
          {
            heading: say(msg('Threshold')),
            kind: 'word',
            cell: (level) => [
              swatch(hexColour(thresholdColour(level, levels)), 'square'),
              `≥ ${amount(level, 'dBm')}${meets(rimDbm, level) ? ' *' : ''}`,
            ],
          },
          ...columns(say(msg('On the map')), statistics),
          ...(interest ? columns(say(msg('In the area of interest')), interest) : []),
        ]),
        element('p.note', say(edge)),
        element('p', notes.map(say).join(' ')),
      ),
      bandsMap(subject),
    ),
  );
}

export const mastSection = ({ mastCurve, say, language }: Subject): Content =>
  mastCurve &&
  section('together', say(msg('How high?')), element('p', say(mastCurveNote(mastCurve))), {
    markup: mastCurveSvg(mastCurve, { width: 673, height: 190 }, language),
  });
