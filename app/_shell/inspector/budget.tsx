import { lossCurvesSvg } from '@/lib/charts/link';
import type { LinkExplanation } from '@/lib/links/types';
import { rangeNote, signedText } from '@/lib/links/wording';
import { language, number, say, t } from '../../_store/workspace/i18n';
import { Chart } from '../../_ui/chart';
import { Term } from '../../_ui/term';

const Line = ({ name, value }: { name: string; value: string }) => (
  <tr>
    <th scope="row" className="py-px pr-2 text-left [font-weight:inherit]">
      {name}
    </th>
    <td className="text-right whitespace-nowrap">{value}</td>
  </tr>
);

/** Where the decibels go, along the path and by cause. */
export function Budget({ explanation }: { explanation: LinkExplanation }) {
  const { link, budget } = explanation;
  return (
    <>
      <div className="col-span-full mt-1 flex items-center border-t border-line pt-2">
        <h3 className="font-semibold">{t('Link budget')}</h3>
        <Term id="budget" />
      </div>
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
    </>
  );
}
