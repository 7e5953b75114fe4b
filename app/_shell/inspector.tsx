import { X } from 'lucide-react';
import { lossCurvesSvg, sideViewSvg } from '@/lib/charts/link';
import type { LinkExplanation, Remedy } from '@/lib/links/types';
import {
  costliestNote,
  heldBackNote,
  pathText,
  rangeNote,
  remedyNote,
  signedText,
  WAY_NOTES,
} from '@/lib/links/wording';
import { MarginBadge } from '../_panels/links/links-table';
import { ModelOffer } from '../_panels/model-offer';
import { searchFor } from '../_store/jobs/search';
import { editReceiver } from '../_store/plan/receiver-edits';
import { editTransmitter } from '../_store/plan/transmitter-edits';
import { language, number, say, t } from '../_store/workspace/i18n';
import { attempt } from '../_store/workspace/notices';
import { useWorkspace } from '../_store/workspace/store';
import { Button, IconButton } from '../_ui/buttons';
import { Chart } from '../_ui/chart';

function Remedies({ explanation: { link, remedies } }: { explanation: LinkExplanation }) {
  const { to, transmitter, limitedBy } = link;
  function raise({ kind, heightM }: Exclude<Remedy, { kind: 'gain' }>) {
    if (kind === 'transmitterHeight') editTransmitter(transmitter, { heightM });
    else (to.kind === 'relay' ? editTransmitter : editReceiver)(to.id, { heightM });
  }
  return (
    <div className="flex flex-wrap items-center gap-2 px-4 pb-2 text-xs">
      {limitedBy && <span>{say(heldBackNote(limitedBy))}</span>}
      {remedies.map((remedy) =>
        remedy.kind === 'gain' ? (
          <span key={remedy.kind} className="font-medium">
            {say(remedyNote(remedy, link, language()))}
          </span>
        ) : (
          <Button key={remedy.kind} onClick={() => attempt(() => raise(remedy))}>
            {say(remedyNote(remedy, link, language()))}
          </Button>
        ),
      )}
      {to.kind === 'receiver' && (
        <Button onClick={() => attempt(() => searchFor({ kind: 'relay', receiver: to.id }))}>
          {t('Find a relay')}
        </Button>
      )}
    </div>
  );
}

const Line = ({ name, value }: { name: string; value: string }) => (
  <tr>
    <th scope="row" className="py-px pr-2 text-left [font-weight:inherit]">
      {name}
    </th>
    <td className="text-right whitespace-nowrap">{value}</td>
  </tr>
);

export default function Inspector({ explanation }: { explanation: LinkExplanation }) {
  const { link, budget, way } = explanation;
  const dearest = costliestNote(explanation, language());
  return (
    <section
      aria-label={t('Link inspector')}
      tabIndex={0}
      className="max-h-[42dvh] shrink-0 overflow-y-auto border-t border-line bg-surface tabular-nums"
    >
      <div className="flex max-md:flex-wrap items-center gap-x-2 py-1 pr-2 pl-4">
        <h2 className="truncate font-semibold max-md:flex-1">
          {link.transmitter} → {link.to.id}
        </h2>
        <MarginBadge link={link} />
        <span className="flex-1 truncate text-xs text-muted max-md:order-last max-md:basis-full">
          {pathText(link, language())}
        </span>
        {link.extrapolated && (
          <span className="max-md:hidden">
            <ModelOffer />
          </span>
        )}
        <IconButton
          icon={X}
          label={t('Close the inspector')}
          onClick={() => useWorkspace.setState({ inspected: undefined })}
        />
      </div>
      {link.status !== 'passing' && <Remedies explanation={explanation} />}
      {link.status !== 'unknown' && (
        <div className="grid grid-cols-1 gap-x-4 gap-y-2 px-4 pb-2 lg:grid-cols-[1fr_1fr_17.5rem]">
          <Chart height={190} draw={(size) => sideViewSvg(explanation, size, language())} />
          <Chart height={190} draw={(size) => lossCurvesSvg(explanation, size, language())} />
          <table aria-label={t('Link budget')} className="self-start text-xs">
            <tbody>
              {budget.map(({ label, db }, i) => (
                <Line key={i} name={say(label)} value={signedText(db, language())} />
              ))}
            </tbody>
            <tfoot className="border-t border-line font-semibold">
              <Line name={t('Received')} value={`${number(link.receivedDbm, 1)} dBm`} />
              <Line name={t('Likely range')} value={`${say(rangeNote(link, language()))} dBm`} />
            </tfoot>
          </table>
          <p className="col-span-full text-xs text-muted">
            {say(WAY_NOTES[way])} {dearest && say(dearest)}
          </p>
        </div>
      )}
    </section>
  );
}
