import { Info } from 'lucide-react';
import { t } from '../_store/workspace/i18n';
import { openAboutData } from '../_store/workspace/store';

export const AboutData = () => (
  <button
    type="button"
    onClick={openAboutData}
    className="col-span-full -mx-1 flex items-center gap-1.5 justify-self-start rounded p-1 text-left text-xs font-medium text-accent hover:bg-hover"
  >
    <Info size={13} aria-hidden className="shrink-0" />
    {t('About the data')}
  </button>
);
