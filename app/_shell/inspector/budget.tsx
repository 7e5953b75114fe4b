import { lossCurvesSvg } from '@/lib/charts/link';
import { legsOf } from '@/lib/links/status';
import type { BudgetLine, LinkExplanation } from '@/lib/links/types';
import { rangeNote, signedText } from '@/lib/links/wording';
import { language, number, say, t } from '../../_store/workspace/i18n';
import { Chart } from '../../_ui/chart';
import { Term } from '../../_ui/term';

const Line = ({ name, values, className }: { name: string; values: string[]; className?: string }) => (
  <tr className={className}>
    <th scope="row" className="py-px text-left [font-weight:inherit]">
      {name}
    </th>
    {values.map((value, i) => (
      <td key={i} className="pl-3 text-right whitespace-nowrap">
        {value}
      </td>
    ))}
  </tr>
);

const Lines = ({ lines }: { lines: BudgetLine[] }) =>
  lines.map(({ label, db, backDb }, i) => (
    <Line
      key={i}
      name={say(label)}
      values={[db, backDb ?? []].flat().map((each) => signedText(each, language()))}
    />
  ));

const TOTAL = 'border-t border-line font-semibold';

/** Where the decibels go, by cause and along the path. */
export function Budget({ explanation }: { explanation: LinkExplanation }) {
  const { link, budget, needs } = explanation;
  const legs = legsOf(link);
  return (
    <>
      <div className="col-span-full mt-1 flex items-center border-t border-line pt-2">
        <h3 className="font-semibold">{t('Link budget')}</h3>
        <Term id="budget" />
      </div>
      <table aria-label={t('Link budget')} className="self-start text-xs">
        {link.back && (
          <thead className="align-bottom text-muted">
            <tr>
              <td />
              {legs.map(({ direction, sender }) => (
                <th key={direction} scope="col" className="pl-2 text-right font-normal">
                  <span className="ml-auto block max-w-20 truncate">{t('From {id}', { id: sender })}</span>
                </th>
              ))}
            </tr>
          </thead>
        )}
        <tbody>
          <Lines lines={budget} />
        </tbody>
        <tfoot>
          <Line
            className={TOTAL}
            name={t('Received')}
            values={legs.map((leg) => `${number(leg.receivedDbm, 1)} dBm`)}
          />
          <Line name={t('Likely range')} values={legs.map((leg) => say(rangeNote(leg, language())))} />
          <Lines lines={needs} />
          <Line
            className={TOTAL}
            name={t('Margin')}
            values={legs.map((leg) => `${signedText(leg.marginDb, language())} dB`)}
          />
        </tfoot>
      </table>
      <Chart height={190} draw={(size) => lossCurvesSvg(explanation, size, language())} />
    </>
  );
}
