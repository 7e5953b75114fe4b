import { countTrees } from '../../forest/tree-set';
import { areaM2 } from '../../geo/polygon';
import type { GroundRaster } from '../../geo/raster';
import { coverNote } from '../../plan/cover-note';
import { GROUND_NAMES } from '../../plan/ground-names';
import { usesCover } from '../../plan/models';
import { IMPERIAL } from '../../text/imperial';
import { dataName } from '../../text/data-names';
import { msg } from '../../text/message';
import { listSources } from '../../world/sources';
import { element, facts, section, table, type Content } from './markup';
import { radioTables } from './radios';
import type { Subject } from './subject';

const MAX_STANDS = 40;

function forestTables({ plan, say, number, amount, size, area, language }: Subject): Content {
  const { stands, layers } = plan;
  return [
    table(stands.slice(0, MAX_STANDS), [
      {
        heading: say(msg('Stand')),
        kind: 'name',
        cell: (stand) => stand.name || number(stands.indexOf(stand) + 1),
      },
      { heading: say(msg('Area')), kind: 'number', cell: ({ polygon }) => area(areaM2(polygon)) },
      {
        heading: say(msg('Density')),
        kind: 'number',
        cell: ({ stemsPerHa }) =>
          language.imperial
            ? amount(stemsPerHa / IMPERIAL['stems/ha'].size, say(msg('stems/acre')), 0)
            : amount(stemsPerHa, say(msg('stems/ha'))),
      },
      {
        heading: say(msg('Mean diameter')),
        kind: 'number',
        cell: ({ diameterCm, diameterSpreadCm }) =>
          `${size(diameterCm, 'cm')} ± ${size(diameterSpreadCm, 'cm')}`,
      },
      { heading: say(msg('Height')), kind: 'number', cell: ({ heightM }) => size(heightM) },
    ]),
    stands.length > MAX_STANDS &&
      element(
        'p.note',
        say(
          msg('The first {shown} of {count} stands are listed.', {
            shown: MAX_STANDS,
            count: stands.length,
          }),
        ),
      ),
    table(
      layers.filter(({ hidden }) => !hidden),
      [
        { heading: say(msg('Imported trees')), kind: 'name', cell: ({ name }) => name },
        { heading: say(msg('Trees')), kind: 'number', cell: ({ trees }) => number(countTrees(trees)) },
      ],
    ),
  ];
}

export function settingsSection(subject: Subject): Content {
  const { plan, coverage, say, number, amount, size, length } = subject;
  const { radio, receiver, grid, terrain, canopyMap } = plan;
  const rasterText = (name: string, { lattice }: GroundRaster) =>
    say(msg('{name}, in cells of {size}', { name: dataName(name), size: length(lattice.cellM) }));
  return section(
    'settings',
    say(msg('Settings')),
    facts([
      [say(msg('Frequency')), amount(radio.frequencyMHz, 'MHz')],
      [
        say(msg('Polarisation')),
        say(radio.polarization === 'vertical' ? msg('Vertical') : msg('Horizontal')),
      ],
      receiver.only !== 'sends' && [say(msg('Sensitivity')), amount(receiver.sensitivityDbm, 'dBm')],
      [say(msg('Fade margin')), amount(plan.fadeMarginDb, 'dB')],
      [say(msg('Receiver height')), size(receiver.heightM)],
      [say(msg('Receiver antenna gain')), amount(receiver.gainDbi, 'dBi')],
      [say(msg('Receiver cable')), amount(receiver.cableLossDb, 'dB')],
      [say(msg('Trees')), number(coverage.trees)],
      usesCover(plan)
        ? [say(msg('Forest cover')), say(coverNote(plan))]
        : [say(msg('Canopy height')), size(plan.canopyHeightM)],
      usesCover(plan) && canopyMap && [say(msg('Canopy map')), rasterText(canopyMap.name, canopyMap.heights)],
      [say(msg('Ground')), say(GROUND_NAMES[plan.ground].name)],
      plan.ground === 'terrain' &&
        terrain && [say(msg('Terrain')), rasterText(terrain.name, terrain.elevation)],
      [say(msg('Radius')), length(grid.radiusM)],
      [say(msg('Cell size')), size(coverage.lattice.cellM)],
    ]),
    radioTables(subject),
    forestTables(subject),
    listSources(plan).map(({ name, notes, credit }) => [
      element('h3', say(dataName(name))),
      notes.length > 0 && element('p', notes.map(say).join(' ')),
      credit && element('p.note', credit),
    ]),
  );
}
