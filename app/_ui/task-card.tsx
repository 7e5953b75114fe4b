import { t } from '../_store/workspace/i18n';
import { Button } from './buttons';

export const NOTICE_CARD =
  'card pointer-events-auto flex w-full max-w-lg items-center gap-2 py-1.5 pr-1.5 pl-3';

export const TaskCard = ({
  label,
  progress,
  onCancel,
}: {
  label: string;
  progress?: number;
  onCancel(): void;
}) => (
  <div data-testid="task" className={NOTICE_CARD}>
    <span className="line-clamp-2 min-w-0 flex-1 wrap-anywhere">{label}</span>
    <progress aria-label={label} value={progress} className="w-16 accent-accent" />
    <Button look="quiet" onClick={onCancel}>
      {t('Cancel')}
    </Button>
  </div>
);
