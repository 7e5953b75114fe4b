import { LINK_COLOURS } from '../../links/link-colours';
import { MESH_KEY, meshNotes } from '../../links/wording';
import { msg } from '../../text/message';
import { element, section, shortened, swatch, table, type Column, type Content } from './markup';
import type { Subject } from './subject';

/** As many columns as fit the page. A larger table goes on below. */
const COLUMNS = 12;
const MAX_LETTERS = 24;

export function meshSection({ mesh, say, number, language }: Subject): Content {
  if (!mesh) return undefined;
  const { nodes, links } = mesh;
  const byEnds = new Map(links.map((link) => [JSON.stringify([link.transmitter, link.to.id]), link]));
  const listeners = nodes.map((to, i): Column<string> => ({
    heading: number(i + 1),
    kind: 'number',
    cell(from) {
      const link = byEnds.get(JSON.stringify([from, to]));
      return link && [swatch(LINK_COLOURS[link.status], 'dot'), number(link.marginDb, 0)];
    },
  }));
  const senders: Column<string> = {
    heading: say(msg('Transmitter')),
    kind: 'name',
    cell: (id) => [element('span.index', number(nodes.indexOf(id) + 1)), shortened(id, MAX_LETTERS)],
  };
  return section(
    'mesh',
    say(msg('Who hears whom')),
    element('p.lead', [...meshNotes(mesh, language), MESH_KEY].map(say).join(' ')),
    Array.from({ length: Math.ceil(nodes.length / COLUMNS) }, (_, part) =>
      table(nodes, [senders, ...listeners.slice(part * COLUMNS, (part + 1) * COLUMNS)]),
    ),
  );
}
