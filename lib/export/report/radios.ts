import { carriedName, cableNote } from '../../plan/fitting-names';
import { deviceNamed, wholeReceiver } from '../../plan/devices';
import { receiverGear, transmitterGear } from '../../plan/gear';
import { shownTransmitters, type ReceiverSettings, type Transmitter } from '../../plan/plan';
import { deviceName } from '../../plan/presets/devices';
import { cableRunDb, listens, sends, type RadioGear } from '../../radio/budget';
import { msg, type Message } from '../../text/message';
import { ANTENNA_NAMES } from '../network/schedule-wording';
import { element, table, type Column, type Content } from './markup';
import type { Subject } from './subject';

/** More kinds of receiver than this are not listed. */
const MAX_KINDS = 20;

function antennaCell({ antenna }: Transmitter, { say, number }: Subject): Content {
  if (!antenna) return say(ANTENNA_NAMES.omni);
  const details: Message[] = [];
  if (antenna.type === 'beam' || antenna.type === 'pattern' || antenna.tiltDeg)
    details.push(
      msg('bearing {bearing}°, tilt down {tilt}°', {
        bearing: number(antenna.bearingDeg, 1),
        tilt: number(antenna.tiltDeg),
      }),
    );
  if (antenna.type === 'beam')
    details.push(
      msg('{width}° wide, front to back {ratio} dB', {
        width: [antenna.beamwidthDeg, antenna.verticalBeamwidthDeg ?? []]
          .flat()
          .map((deg) => number(deg))
          .join('° × '),
        ratio: antenna.frontToBackDb,
      }),
    );
  return [
    (antenna.type === 'pattern' && antenna.pattern.name) || say(ANTENNA_NAMES[antenna.type]),
    details.map((detail) => element('small', say(detail))),
  ];
}

interface Row<Own> {
  own: Own;
  gear: RadioGear;
}

type AnyRadio = Partial<ReceiverSettings>;

/** What sets a radio apart, in small print under its name. */
function smallPrint({ own, gear }: Row<AnyRadio>, { plan, say, amount }: Subject): Content {
  const device = deviceNamed(plan, own.device);
  return [
    device && say(deviceName(device.id)),
    own.sensitivityDbm !== undefined &&
      listens(gear) &&
      `${say(msg('Sensitivity'))} ${amount(gear.sensitivityDbm, 'dBm')}`,
    gear.noiseDb !== undefined && `${say(msg('Noise'))} ${amount(gear.noiseDb, 'dB')}`,
    own.carried &&
      gear.carriedDb !== undefined &&
      `${say(carriedName(own.carried))}, ${amount(gear.carriedDb, 'dB', 1)}`,
  ].map((text) => text && element('small', text));
}

function gearColumns<Each extends Row<AnyRadio>>({ say, amount, size }: Subject): Column<Each>[] {
  const column = (heading: Message, cell: (gear: RadioGear) => Content): Column<Each> => ({
    heading: say(heading),
    kind: 'number',
    cell: ({ gear }) => cell(gear),
  });
  return [
    column(msg('Height'), ({ heightM }) => size(heightM)),
    column(msg('Power'), (gear) => (sends(gear) ? amount(gear.powerDbm, 'dBm') : '–')),
    column(msg('Antenna gain'), ({ gainDbi }) => amount(gainDbi, 'dBi')),
    column(msg('Cable loss'), (gear) =>
      gear.cable
        ? [
            amount(gear.cableLossDb + cableRunDb(gear), 'dB', 1),
            element('small', say(cableNote(gear.cable, gear.heightM))),
          ]
        : amount(gear.cableLossDb, 'dB'),
    ),
  ];
}

function transmitterTable(subject: Subject): Content {
  const { plan, say, amount, place } = subject;
  const rows = shownTransmitters(plan).map((own): Row<Transmitter> => ({
    own,
    gear: transmitterGear(plan, own),
  }));
  return table<Row<Transmitter>>(rows, [
    {
      heading: say(msg('Transmitter')),
      kind: 'name',
      cell(row) {
        const { id, position, fedBy, station, backhaulMHz } = row.own;
        return [
          id,
          element('small', place(position)),
          station && station !== id && element('small', say(msg('On the mast of {station}', { station }))),
          backhaulMHz !== undefined &&
            element('small', `${say(msg('Backhaul'))} ${amount(backhaulMHz, 'MHz')}`),
          fedBy !== undefined && element('small', say(msg('Relay for {id}', { id: fedBy }))),
          smallPrint(row, subject),
        ];
      },
    },
    { heading: say(msg('Antenna')), kind: 'name', cell: ({ own }) => antennaCell(own, subject) },
    ...gearColumns(subject),
  ]);
}

/** The plan's receiver and each that differs from it by more than its height. Nothing if the settings say it all. */
function receiverTable(subject: Subject): Content {
  const { plan, say } = subject;
  const kinds = new Map<string, Row<ReceiverSettings> & { name: string }>();
  const usual = { ...plan.receiver, id: say(msg('On the map')) };
  for (const own of [usual, ...plan.receivers.map((each) => wholeReceiver(plan, each))]) {
    const gear = receiverGear(own, plan.radio.frequencyMHz);
    const key = JSON.stringify([own.device, { ...gear, heightM: 0 }]);
    if (!kinds.has(key)) kinds.set(key, { own, gear, name: own.id });
  }
  const rows = [...kinds.values()];
  if (
    rows.length === 1 &&
    !sends(rows[0].gear) &&
    !rows[0].gear.cable &&
    !rows[0].gear.carriedDb &&
    !usual.noiseDb
  )
    return undefined;
  return [
    table<(typeof rows)[number]>(rows.slice(0, MAX_KINDS), [
      { heading: say(msg('Receiver')), kind: 'name', cell: (row) => [row.name, smallPrint(row, subject)] },
      ...gearColumns(subject),
    ]),
    rows.length > 1 &&
      element(
        'p.note',
        say(
          msg('Of receivers that have the same radio, only the first is listed, and up to {limit} in all.', {
            limit: MAX_KINDS,
          }),
        ),
      ),
  ];
}

export const radioTables = (subject: Subject): Content => [transmitterTable(subject), receiverTable(subject)];
