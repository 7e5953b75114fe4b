import { LINK_COLOURS } from '@/lib/links/link-colours';
import type { Mesh } from '@/lib/links/mesh';
import { meshCell } from '@/lib/links/mesh-table';
import { statusOf } from '@/lib/links/status';
import { MESH_KEY, statusNote } from '@/lib/links/wording';
import { openLink } from '../../_store/plan/receiver-edits';
import { usePlanStore } from '../../_store/plan/store';
import { number, say } from '../../_store/workspace/i18n';
import { Hint } from '../../_ui/section';

/** One direction, in its own colour. */
function Cell({ mesh, row, column }: { mesh: Mesh; row: number; column: number }) {
  const fadeMarginDb = usePlanStore(({ plan }) => plan.fadeMarginDb);
  const cell = meshCell(mesh, row, column);
  if (!cell) return null;
  const status = statusOf(cell.marginDb, fadeMarginDb);
  const margin = Number.isFinite(cell.marginDb) ? number(cell.marginDb, 0) : '?';
  const name = `${mesh.nodes[row]} → ${mesh.nodes[column]}: ${say(statusNote({ status, leftOut: mesh.leftOut }))}, ${margin} dB`;
  return (
    <button
      type="button"
      aria-label={name}
      title={name}
      onClick={() => openLink(cell.end)}
      className={`h-7 w-9 rounded -outline-offset-2 hover:outline-2 ${status === 'passing' ? 'font-semibold' : ''}`}
      style={{ background: `${LINK_COLOURS[status]}${status === 'failing' ? '22' : '55'}` }}
    >
      {margin}
    </button>
  );
}

/** Every station against every other. A cell opens its link. */
export function MeshMatrix({ mesh }: { mesh: Mesh }) {
  const { nodes } = mesh;
  return (
    <>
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
                    <Cell {...{ mesh, row, column }} />
                  </td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      <Hint>{say(MESH_KEY)}</Hint>
    </>
  );
}
