import { LINK_COLOURS } from '../../links/link-colours';
import { meshCell } from '../../links/mesh-table';
import { statusOf } from '../../links/status';
import { MESH_KEY, meshNotes } from '../../links/wording';
import { msg } from '../../text/message';
import { element, section, shortened, swatch, table, type Column, type Content } from './markup';
import type { Subject } from './subject';

/** As many columns as fit the page. A larger table goes on below. */
const COLUMNS = 12;
const MAX_LETTERS = 24;

export function meshSection({ plan, mesh, say, number, language }: Subject): Content {
  if (!mesh) return undefined;
  const { nodes, exact } = mesh;
  const title = say(msg('Who hears whom'));
  const notes = meshNotes(mesh, language);
  if (!exact)
    return section(
      'mesh',
      title,
      element('p.lead', notes.map(say).join(' ')),
      element(
        'p.note',
        say(msg('A table of so many nodes would not fit. The links can be exported as CSV.')),
      ),
    );
  const listeners = nodes.map((to, i): Column<string> => ({
    heading: number(i + 1),
    kind: 'number',
    cell(from) {
      const cell = from !== to && meshCell(mesh, nodes.indexOf(from), i);
      return (
        cell && [
          swatch(LINK_COLOURS[statusOf(cell.marginDb, plan.fadeMarginDb)], 'dot'),
          number(cell.marginDb, 0),
        ]
      );
    },
  }));
  const senders: Column<string> = {
    heading: say(msg('Transmitter')),
    kind: 'name',
    cell: (id) => [element('span.index', number(nodes.indexOf(id) + 1)), shortened(id, MAX_LETTERS)],
  };
  return section(
    'mesh',
    title,
    element('p.lead', [...notes, MESH_KEY].map(say).join(' ')),
    Array.from({ length: Math.ceil(nodes.length / COLUMNS) }, (_, part) =>
      table(nodes, [senders, ...listeners.slice(part * COLUMNS, (part + 1) * COLUMNS)]),
    ),
  );
}
