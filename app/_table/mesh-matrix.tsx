import { LINK_COLOURS } from '@/lib/links/link-colours';
import type { Mesh } from '@/lib/links/mesh';
import { MAX_EXACT } from '@/lib/links/mesh-margins';
import { meshCell } from '@/lib/links/mesh-table';
import { statusOf } from '@/lib/links/status';
import { MESH_KEY, statusNote } from '@/lib/links/wording';
import { useStudies } from '../_store/jobs/studies';
import { openLink } from '../_store/plan/receiver-edits';
import { usePlanStore } from '../_store/plan/store';
import { number, say, t } from '../_store/workspace/i18n';

/** Of more stations than this, the columns have numbers. */
const MAX_NAMED = 12;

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
      className={`h-6 w-full min-w-7.5 rounded pointer-coarse:h-8 -outline-offset-2 hover:outline-2 ${status === 'passing' ? 'font-bold' : status === 'marginal' ? 'italic' : ''}`}
      style={{ background: `${LINK_COLOURS[status]}${status === 'failing' ? '22' : '55'}` }}
    >
      {margin}
    </button>
  );
}

/** Every station against every other. A cell opens its link. */
export function MeshMatrix() {
  const mesh = useStudies((state) => state.mesh);
  if (!mesh?.exact)
    return (
      <p className="px-4 text-muted">
        {t('This table is for a mesh of 2 to {most} stations.', { most: MAX_EXACT })}
      </p>
    );
  const { nodes } = mesh;
  return (
    <div tabIndex={0} className="min-h-0 overflow-auto border-t border-line pr-2 pb-2 -outline-offset-2">
      <table className="border-separate border-spacing-px text-center text-xs">
        <caption className="caption-bottom pt-1 pl-4 text-left text-muted">{say(MESH_KEY)}</caption>
        <thead className="sticky top-0 z-1 bg-surface text-muted">
          <tr>
            <td className="sticky left-0 bg-surface" />
            {nodes.map((id, i) => (
              <th key={id} scope="col" title={id} className="h-6 max-w-24 truncate px-1 font-normal">
                {nodes.length > MAX_NAMED ? i + 1 : id}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {nodes.map((id, row) => (
            <tr key={id}>
              <th
                scope="row"
                className="sticky left-0 max-w-32 truncate bg-surface pr-2 pl-4 text-left font-medium"
              >
                {nodes.length > MAX_NAMED && <span className="font-normal text-muted">{row + 1} </span>}
                {id}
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
  );
}
