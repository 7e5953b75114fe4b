import { RadioTower } from 'lucide-react';
import { LINK_COLOURS } from '@/lib/links/link-colours';
import type { Mesh } from '@/lib/links/mesh';
import { meshCell } from '@/lib/links/mesh-table';
import { statusOf } from '@/lib/links/status';
import { meshNotes, STATUS_WORDS } from '@/lib/links/wording';
import { stationName } from '@/lib/plan/stations';
import { useResults } from '../../_store/jobs/planner';
import { useStudies } from '../../_store/jobs/studies';
import { openLink } from '../../_store/plan/receiver-edits';
import { usePlan } from '../../_store/plan/store';
import { activeTransmitter } from '../../_store/plan/transmitter-edits';
import { language, number, say, t } from '../../_store/workspace/i18n';
import { useSelected, useWorkspace } from '../../_store/workspace/store';
import { Button } from '../../_ui/buttons';
import { SelectField } from '../../_ui/fields';
import { List, ListRow } from '../../_ui/list-row';
import { Hint, Section } from '../../_ui/section';
import { MeshMatrix } from './mesh-matrix';

const MAX_BRIDGES = 3;

/** For a mesh too large for a table: those that one node hears, or that hear it. */
function Neighbours({ mesh }: { mesh: Mesh }) {
  const plan = usePlan();
  const { nodes } = mesh;
  const active = activeTransmitter(plan, useSelected('transmitter'));
  const row = Math.max(0, nodes.indexOf(active ? stationName(active) : ''));
  const neighbours = nodes
    .flatMap((name, column) => {
      const cell = meshCell(mesh, row, column);
      const isHeard = cell && Math.max(cell.marginDb, cell.backDb) >= 0;
      return isHeard ? { ...cell, name, weakerDb: Math.min(cell.marginDb, cell.backDb) } : [];
    })
    .sort((a, b) => b.weakerDb - a.weakerDb);
  function choose(station: string) {
    const { id } = plan.transmitters.find((each) => stationName(each) === station)!;
    useWorkspace.setState({ selection: { kind: 'transmitter', id } });
  }
  return (
    <>
      <SelectField
        wide
        label={t('Neighbours of')}
        value={nodes[row]}
        options={nodes.map((name) => [name, name])}
        onChange={choose}
      />
      <List>
        {neighbours.map(({ name, end, marginDb, backDb, weakerDb }) => {
          const status = statusOf(weakerDb, plan.fadeMarginDb);
          return (
            <ListRow
              key={name}
              icon={RadioTower}
              name={name}
              detail={
                <span className="inline-flex items-center gap-1.5">
                  {say(STATUS_WORDS[status])} · {number(marginDb, 0)} / {number(backDb, 0)} dB
                  <span
                    aria-hidden
                    className="size-2.5 rounded-full"
                    style={{ background: LINK_COLOURS[status] }}
                  />
                </span>
              }
              onPick={() => openLink(end)}
            />
          );
        })}
      </List>
      <Hint>
        {neighbours.length
          ? t('The margins out and back, to within a few decibels. Open a link for its exact figures.')
          : t('It hears no other node, and none hears it.')}
      </Hint>
    </>
  );
}

export function WhoHearsWhom() {
  const mesh = useStudies((state) => state.mesh);
  const progress = useResults((state) => state.meshProgress);
  if (!mesh && progress === 1) return null;
  return (
    <Section
      title={t('Who hears whom')}
      term="mesh"
      actions={
        progress < 1 && (
          <progress aria-label={t('Tracing the links')} value={progress} className="w-24 accent-accent" />
        )
      }
    >
      {mesh && (
        <>
          <p className="col-span-full wrap-anywhere">{meshNotes(mesh, language()).map(say).join(' ')}</p>
          {mesh.bridges.slice(0, MAX_BRIDGES).map((link, i) => (
            <Button key={i} className="col-span-full" onClick={() => openLink(link.to)}>
              {t('What would join {from} and {to}?', { from: link.transmitter, to: link.to.id })}
            </Button>
          ))}
          {mesh.exact ? <MeshMatrix mesh={mesh} /> : <Neighbours mesh={mesh} />}
        </>
      )}
    </Section>
  );
}
