import { LINK_COLOURS } from '@/lib/links/link-colours';
import type { LinkResult } from '@/lib/links/types';
import { MESH_KEY, meshNotes, statusNote } from '@/lib/links/wording';
import { useStudies } from '../../_store/jobs/studies';
import { openLink } from '../../_store/plan/receiver-edits';
import { language, number, say, t } from '../../_store/workspace/i18n';
import { Button } from '../../_ui/buttons';
import { Hint, Section } from '../../_ui/section';

const MAX_BRIDGES = 3;

function Cell({ link }: { link: LinkResult }) {
  const margin = Number.isFinite(link.marginDb) ? number(link.marginDb, 0) : '?';
  const name = `${link.transmitter} → ${link.to.id}: ${say(statusNote(link))}, ${margin} dB`;
  const colour = LINK_COLOURS[link.status];
  return (
    <button
      type="button"
      aria-label={name}
      title={name}
      onClick={() => openLink(link.to)}
      className={`h-7 w-9 rounded -outline-offset-2 hover:outline-2 ${link.status === 'passing' ? 'font-semibold' : ''}`}
      style={{ background: `${colour}${link.status === 'failing' ? '22' : '55'}` }}
    >
      {margin}
    </button>
  );
}

/** A table of every transmitter against every other. A cell opens its link. */
export function WhoHearsWhom() {
  const mesh = useStudies((state) => state.mesh);
  if (!mesh) return null;
  const { nodes, links, bridges } = mesh;
  // Each row of `links` leaves out the node itself.
  const linkAt = (row: number, column: number) =>
    links[row * (nodes.length - 1) + column - Number(column > row)];
  return (
    <Section title={t('Who hears whom')} term="mesh">
      <p className="col-span-full wrap-anywhere">{meshNotes(mesh, language()).map(say).join(' ')}</p>
      {bridges.slice(0, MAX_BRIDGES).map((link, i) => (
        <Button key={i} className="col-span-full" onClick={() => openLink(link.to)}>
          {t('What would join {from} and {to}?', { from: link.transmitter, to: link.to.id })}
        </Button>
      ))}
      <div className="col-span-full max-h-80 overflow-auto">
        <table className="border-separate border-spacing-0.5 text-center text-xs tabular-nums">
          <thead className="text-muted">
            <tr>
              <td />
              {nodes.map((id, i) => (
                <th key={id} scope="col" title={id} className="font-normal">
                  {i + 1}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {nodes.map((id, row) => (
              <tr key={id}>
                <th
                  scope="row"
                  className="sticky left-0 max-w-28 truncate bg-surface pr-2 text-left font-normal"
                >
                  <span className="text-muted">{row + 1}</span> {id}
                </th>
                {nodes.map((other, column) => (
                  <td key={other} className="p-0">
                    {row !== column && <Cell link={linkAt(row, column)} />}
                  </td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      <Hint>{say(MESH_KEY)}</Hint>
    </Section>
  );
}
