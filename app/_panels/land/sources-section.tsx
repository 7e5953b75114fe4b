import { listedTrees } from '@/lib/plan/forest';
import type { Plan } from '@/lib/plan/plan';
import { PARTS, type Makeup } from '@/lib/propagation/cover/makeup';
import { useResults } from '../../_store/jobs/planner';
import { usePlan } from '../../_store/plan/store';
import { percent, t } from '../../_store/workspace/i18n';
import { Hint, Section } from '../../_ui/section';

interface Source {
  name: string;
  gives: string;
  /** The plan has it, so it is listed even if it gives no height on the map. */
  held?: boolean;
}

function listedRole({ layers }: Plan): string {
  return layers.some(({ hidden, complete }) => complete && !hidden)
    ? t('A list of all the trees replaces the forest where it lies. Any other list adds its trunks to it.')
    : t(
        'Their trunks add to the forest around them. They give the height only where they are most of that forest.',
      );
}

const describeSources = (plan: Plan): Record<keyof Makeup, Source> => ({
  drawn: {
    name: t('Drawn'),
    gives: t(
      'Stands set the height and the foliage. Clearings and tracks help as far as their width allows.',
    ),
    held: [plan.stands, plan.clearings, plan.tracks].some(({ length }) => length),
  },
  measured: {
    name: t('Measured canopy'),
    gives: t('It gives the height and the gaps. The kind of forest gives the foliage.'),
    held: Boolean(plan.canopyMap) || plan.layers.some(({ hidden, canopy }) => canopy && !hidden),
  },
  listed: { name: t('Listed trees'), gives: listedRole(plan), held: listedTrees(plan).chunks.length > 0 },
  guessed: { name: t('Guessed forest'), gives: t('The cover stands wherever nothing better is known.') },
  missing: {
    name: t('No canopy data'),
    gives: t('It is filled in, and hatched on the map. Draw a stand over it if you know what grows there.'),
  },
  open: { name: t('Taken for open land'), gives: t('The plan says nothing of it.') },
});

/** What each source of forest gives to the map. */
export function SourcesSection() {
  const sources = describeSources(usePlan());
  const makeup = useResults(({ drawing }) => drawing?.makeup);
  const parts = PARTS.filter((part) => sources[part].held || makeup?.[part]);
  if (!makeup || parts.every((part) => part === 'open')) return null;
  return (
    <Section title={t('What the forest rests on')}>
      <Hint>{t('Each figure is the share of the map that takes its height from that source.')}</Hint>
      <ul className="col-span-full grid gap-2">
        {parts.map((part) => (
          <li key={part}>
            <p className={`flex justify-between gap-2 ${part === 'missing' ? 'text-caution' : ''}`}>
              <span className="font-medium">{sources[part].name}</span>{' '}
              <span className="shrink-0 tabular-nums">
                {part === 'listed' && !makeup.listed ? t('trunks only') : percent(makeup[part])}
              </span>
            </p>
            <p className="text-xs text-muted">{sources[part].gives}</p>
          </li>
        ))}
      </ul>
    </Section>
  );
}
