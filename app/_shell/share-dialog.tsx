import { Check, Copy, Download } from 'lucide-react';
import { useState } from 'react';
import { MAX_LINK_LETTERS } from '@/lib/export/share-link';
import { saveProjectFile } from '../_store/jobs/exporting';
import { t } from '../_store/workspace/i18n';
import { attempt } from '../_store/workspace/notices';
import { closeDialog } from '../_store/workspace/store';
import { Button } from '../_ui/buttons';
import { Dialog } from '../_ui/dialog';
import { Callout, Hint } from '../_ui/section';

function SaveFile({ primary }: { primary?: boolean }) {
  return (
    <Button
      icon={Download}
      look={primary ? 'primary' : 'plain'}
      onClick={() => [closeDialog(), attempt(saveProjectFile)]}
    >
      {t('Project file')}
    </Button>
  );
}

function Link({ link, hosts }: { link: string; hosts: string[] }) {
  const [copied, setCopied] = useState<boolean>();
  async function copy() {
    try {
      await navigator.clipboard.writeText(link);
      setCopied(true);
    } catch {
      setCopied(false);
    }
  }
  return (
    <>
      <div className="flex gap-2">
        <input
          readOnly
          aria-label={t('Address')}
          value={link}
          onFocus={({ target }) => target.select()}
          className="control min-w-0 flex-1 truncate"
        />
        <Button look="primary" icon={copied ? Check : Copy} onClick={copy}>
          {copied ? t('Copied') : t('Copy')}
        </Button>
      </div>
      {copied === false && (
        <Callout warning>{t('The browser blocks copying. Select the address and copy it by hand.')}</Callout>
      )}
      <Hint>
        {t(
          'The link holds the whole plan, and no server sees it. Whoever opens it gets a copy of their own.',
        )}
      </Hint>
      {hosts.length > 0 && (
        <Hint>
          {t(
            'In place of the fetched forest and hills, it names their addresses at {hosts}, without any query or password. The other browser asks before it fetches them.',
            { hosts: hosts.join(', ') },
          )}
        </Hint>
      )}
      {/^(localhost|127\.|\[::1\])/.test(location.hostname) && (
        <Callout warning>
          {t('This address opens only where Understory runs on the same computer. Others need the file.')}
          <SaveFile />
        </Callout>
      )}
    </>
  );
}

/** Without a link, the plan is too large for one. */
export default function ShareDialog({ link, hosts }: { link?: string; hosts: string[] }) {
  return (
    <Dialog narrow title={t('Share by link')} onClose={closeDialog} footer={!link && <SaveFile primary />}>
      <div className="grid grid-cols-1 gap-3 p-4">
        {link ? (
          <Link link={link} hosts={hosts} />
        ) : (
          <p>
            {t('This plan is too large for a link of {most} characters. Send it as a file.', {
              most: MAX_LINK_LETTERS,
            })}
          </p>
        )}
      </div>
    </Dialog>
  );
}
