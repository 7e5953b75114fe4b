import { meshNotes } from '@/lib/links/wording';
import { linkedByOf } from '@/lib/plan/network';
import { useResults } from '../../_store/jobs/planner';
import { useStudies } from '../../_store/jobs/studies';
import { openLink } from '../../_store/plan/receiver-edits';
import { usePlan } from '../../_store/plan/store';
import { language, sayAll, t } from '../../_store/workspace/i18n';
import { Button } from '../../_ui/buttons';
import { Hint, Section } from '../../_ui/section';
import { TableButton } from '../table-button';

const MAX_BRIDGES = 3;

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
          {mesh.exact ? (
            <TableButton table="matrix">{t('Every pair in the table')}</TableButton>
          ) : (
            <Hint>{t('The map shows the backbone. Select a station to see all its neighbours.')}</Hint>
          )}
        </>
      )}
    </Section>
  );
}
