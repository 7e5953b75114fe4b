import { Search } from 'lucide-react';
import { msg } from '@/lib/text/message';
import { language, say, t } from '../_store/workspace/i18n';
import { closeDialog, openSearch } from '../_store/workspace/store';
import { Button } from '../_ui/buttons';
import { Dialog } from '../_ui/dialog';
import { GLOSSARY } from '../_ui/glossary';

const QUESTIONS = [
  [
    msg('Will it reach?'),
    msg(
      'Search a place, pick your radio, and mark where the two radios stand. The real hills and forest are fetched, and a sentence under the map answers. Drag either marker, and it follows.',
    ),
  ],
  [
    msg('How high?'),
    msg(
      'The answer names the lowest height for either end and for both, each on a button. With the side view, a slider moves each antenna, and a chart shows what every height would give.',
    ),
  ],
  [
    msg('Where does the repeater go?'),
    msg(
      'For a link that falls short, the answer gives the place and height of a relay. To serve several receivers or an area, use Find a site under To cover.',
    ),
  ],
  [
    msg('How sure is it?'),
    msg(
      'Each level has a likely range, and the answer says what was assumed. Forests differ, so test a link with the radios before you build. Calibrate under Results with what you measure.',
    ),
  ],
  [
    msg('Can I bring my own data?'),
    msg(
      'Drop a file on the map: a list of trees or nodes, LiDAR, a canopy or terrain raster, a signal survey or a log of links. You see what was understood before anything changes.',
    ),
  ],
  [
    msg('Which units can I type?'),
    msg(
      'Any that fits, such as 30 ft, 2 km, 5 W or 3 dBd. Choose feet or metres under Language, units and theme. The HTML report follows that choice. Project files and exported data are always metric.',
    ),
  ],
  [
    msg('Does it work with no network?'),
    msg(
      'Yes, after one visit. Open your plan once while you are connected, and its forest and hills stay with it in this browser.',
    ),
  ],
  [
    msg('Which keys can I use?'),
    msg(
      'V selects, X places the transmitter, L a receiver and T a tree. B selects many trees, E erases, M measures, and / searches. Arrow keys move a marker, and Ctrl+Z undoes.',
    ),
  ],
];

const Entries = ({ list }: { list: string[][] }) => (
  <dl className="gap-x-8 md:columns-2">
    {list.map(([name, text]) => (
      <div key={name} className="break-inside-avoid pb-3">
        <dt className="font-semibold">{name}</dt>
        <dd className="text-muted">{text}</dd>
      </div>
    ))}
  </dl>
);

export default function HelpDialog() {
  const terms = Object.values(GLOSSARY)
    .map(({ name, meaning }) => [say(name), say(meaning)])
    .sort(([a], [b]) => a.localeCompare(b, language().tag));
  const footer = (
    <Button look="primary" icon={Search} onClick={openSearch}>
      {t('Plan at my place')}
    </Button>
  );
  return (
    <Dialog title={t('Help')} onClose={closeDialog} footer={footer}>
      <div tabIndex={0} className="p-4 -outline-offset-2">
        <Entries list={QUESTIONS.map((question) => question.map(say))} />
        <h3 className="mt-2 mb-3 border-t border-line pt-4 text-sm font-semibold text-accent">
          {t('Terms')}
        </h3>
        <Entries list={terms} />
      </div>
    </Dialog>
  );
}
