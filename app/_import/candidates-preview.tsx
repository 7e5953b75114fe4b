import { addCandidates } from '../_store/plan/candidate-edits';
import { t } from '../_store/workspace/i18n';
import { Hint, Section } from '../_ui/section';
import type { ReadingFor } from '../_workers/imports';
import { useDots } from './landing';
import { Preview, type PreviewProps } from './preview';

export function CandidatesPreview({
  open,
  reading: { points, columns },
}: PreviewProps<ReadingFor<'candidates'>>) {
  const accept = () =>
    addCandidates(points.map(({ name, position, heightM }) => ({ name, position, heightM })));
  return (
    <Preview
      open={open}
      found={t('Candidate sites: {count}', { count: points.length })}
      sketch={useDots(points)}
      accept={points.length ? accept : undefined}
    >
      <Section title={t('In the plan')}>
        <Hint>
          {columns.height
            ? t('The column "{column}" gives the greatest height at each site.', { column: columns.height })
            : t('Each site has the height limit of the search.')}
        </Hint>
      </Section>
    </Preview>
  );
}
