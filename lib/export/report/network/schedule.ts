import { msg, sizeText } from '../../../text/message';
import type { ScheduledAntenna, ScheduledSite } from '../../network/schedule';
import { aimNote, ANTENNA_NAMES, cableRunNote, mastNote, roughHeight } from '../../network/schedule-wording';
import { element, section, tableHead, type Content } from '../markup';
import type { NetworkSubject } from '../subject';

/** About a page. */
const MAX_ANTENNAS = 26;

export const fitsBeforeAppendix = ({ sites }: NetworkSubject): boolean =>
  sites.flatMap(({ antennas }) => antennas).length <= MAX_ANTENNAS;

function siteCells(site: ScheduledSite, { say, place, language }: NetworkSubject): Content {
  const { name, position, groundM, canopyM, canopyAssumed } = site;
  const height = (heightM?: number) =>
    heightM === undefined ? '–' : sizeText(roughHeight(heightM, language), language);
  return [
    element('td.name', element('strong', name), element('small', place(position))),
    element('td.number', height(groundM)),
    element('td.number', height(canopyM), canopyAssumed && '*'),
    element('td.number', say(mastNote(site))),
  ];
}

function antennaCells(antenna: ScheduledAntenna, { say, amount, size, language }: NetworkSubject): Content {
  const { type, pattern, gainDbi, frequencyMHz, heightM, cableLossDb } = antenna;
  const [aim, cable] = [aimNote(antenna, language), cableRunNote(antenna)];
  return [
    element(
      'td.text',
      `${pattern || say(ANTENNA_NAMES[type])}, ${amount(gainDbi, 'dBi')}`,
      element(
        'small',
        say(
          msg('{frequency}, at {height}', { frequency: amount(frequencyMHz, 'MHz'), height: size(heightM) }),
        ),
      ),
    ),
    element('td.text', say(aim ?? msg('All round'))),
    element(
      'td.text',
      cable ? say(cable) : '–',
      cableLossDb > 0 && element('small', say(msg('loss {loss}', { loss: amount(cableLossDb, 'dB', 1) }))),
    ),
  ];
}

/** A row for each antenna, in a group for each station. */
export function scheduleSection(subject: NetworkSubject): Content {
  const { sites, say, sayAll } = subject;
  const headings = [
    ['name', msg('Site')],
    ['number', msg('Ground')],
    ['number', msg('Canopy')],
    ['number', msg('Mast')],
    ['text', msg('Antenna')],
    ['text', msg('Bearing')],
    ['text', msg('Cable')],
  ] as const;
  const blank = Array.from({ length: 4 }, () => element('td.number'));
  const notes = [
    msg(
      'Positions are in WGS 84. Bearings are from true north, so allow for the declination with a compass. The ground is the bare elevation, and a dash stands for what the plan does not say.',
    ),
    ...(sites.some(({ canopyAssumed }) => canopyAssumed) ? [msg('* An assumed height of the canopy.')] : []),
  ];
  return (
    sites.length > 0 &&
    section(
      'schedule',
      say(msg('Schedule of sites')),
      element(
        'table',
        tableHead(headings.map(([kind, heading]) => ({ kind, heading: say(heading) }))),
        sites.map((site) =>
          element(
            'tbody',
            site.antennas.map((antenna, i) =>
              element(
                i ? 'tr.more' : 'tr',
                i ? blank : siteCells(site, subject),
                antennaCells(antenna, subject),
              ),
            ),
          ),
        ),
      ),
      element('p.note.foot', sayAll(notes)),
    )
  );
}
