import { RadioTower } from 'lucide-react';
import type { Mesh } from '@/lib/links/mesh';
import { meshNotes } from '@/lib/links/wording';
import { linkedByOf } from '@/lib/plan/network';
import { stationName } from '@/lib/plan/stations';
import { useResults } from '../../_store/jobs/planner';
import { useStudies } from '../../_store/jobs/studies';
import { openLink } from '../../_store/plan/receiver-edits';
import { usePlan } from '../../_store/plan/store';
import { language, sayAll, t } from '../../_store/workspace/i18n';
import { useWorkspace } from '../../_store/workspace/store';
import { Button } from '../../_ui/buttons';
import { SelectField } from '../../_ui/fields';
import { List, ListRow } from '../../_ui/list-row';
import { Hint, Section } from '../../_ui/section';
import { MarginBadge } from './links-table';
import { MeshMatrix } from './mesh-matrix';

const MAX_BRIDGES = 3;

/** For a mesh too large for a table: those that one node hears, or that hear it. */
function Neighbours({ nodes }: Mesh) {
  const plan = usePlan();
  const neighbours = useStudies((state) => state.neighbours);
  if (!neighbours) return null;
  function choose(station: string) {
    const { id } = plan.transmitters.find((each) => stationName(each) === station)!;
    useWorkspace.setState({ selection: { kind: 'transmitter', id } });
  }
  return (
    <>
      <SelectField
        wide
        label={t('Neighbours of')}
        value={neighbours.station}
        options={[...new Set([...nodes, neighbours.station])].map((name) => [name, name])}
        onChange={choose}
      />
      <List>
        {neighbours.list.map(({ station, link }) => (
          <ListRow
            key={station}
            icon={RadioTower}
            name={station}
            detail={<MarginBadge link={link} />}
            onPick={() => openLink(link.to)}
          />
        ))}
      </List>
      {!neighbours.list.length && <Hint>{t('It hears no other node, and none hears it.')}</Hint>}
    </>
  );
}

export function WhoHearsWhom() {
  const mesh = useStudies((state) => state.mesh);
  const progress = useResults((state) => state.meshProgress);
  const linked = linkedByOf(usePlan()) === 'radio';
  const studied = useStudies(({ network }) => Boolean(network));
  if (!mesh && (progress === 1 || studied || !linked)) return null;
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
          <p className="col-span-full wrap-anywhere">{sayAll(meshNotes(mesh, language()))}</p>
          {mesh.bridges.slice(0, MAX_BRIDGES).map((link, i) => (
            <Button key={i} className="col-span-full" onClick={() => openLink(link.to)}>
              {t('What would join {from} and {to}?', { from: link.transmitter, to: link.to.id })}
            </Button>
          ))}
          {mesh.exact ? <MeshMatrix mesh={mesh} /> : <Neighbours {...mesh} />}
        </>
      )}
    </Section>
  );
}
