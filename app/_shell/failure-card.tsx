import { Unplug, X } from 'lucide-react';
import { failureNotes } from '@/lib/network/wording';
import { useStudies } from '../_store/jobs/studies';
import { language, sayAll, t } from '../_store/workspace/i18n';
import { useWorkspace } from '../_store/workspace/store';
import { IconButton } from '../_ui/buttons';
import { NOTICE_CARD } from '../_ui/task-card';

/** Says which failure the map shows. */
export default function FailureCard() {
  const failed = useWorkspace((state) => state.failed);
  const station = useStudies(({ network }) => network?.stations.find(({ id }) => id === failed));
  if (!station) return null;
  return (
    <section aria-label={t('The failure on the map')} className={NOTICE_CARD}>
      <Unplug size={16} aria-hidden className="shrink-0 text-caution" />
      <p className="min-w-0 flex-1 wrap-anywhere">
        {sayAll(failureNotes(station, language()))}
        <span className="block text-xs text-muted">
          {t('What is lost is marked in black. The colours are still those of all stations.')}
        </span>
      </p>
      <IconButton
        icon={X}
        label={t('Stop showing this failure')}
        onClick={() => useWorkspace.setState({ failed: undefined })}
      />
    </section>
  );
}
