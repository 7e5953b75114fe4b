import { useState } from 'react';
import type { Reading } from '@/lib/import/reading';
import { say, t } from '../_store/workspace/i18n';
import { Button } from '../_ui/buttons';
import { More } from '../_ui/section';

const PAGE = 200;

export function SampleRows({ reading: { headers, sample, columns } }: { reading: Reading }) {
  const look = (column: number) =>
    `max-w-40 truncate px-2 py-1 text-left ${Object.values(columns).includes(headers[column]) ? 'bg-accent/12' : 'text-muted'}`;
  if (!sample.length || !headers.length) return null;
  return (
    <div
      tabIndex={0}
      role="group"
      aria-label={t('The first rows')}
      className="col-span-full overflow-x-auto rounded-md border border-line"
    >
      <table className="w-full text-xs tabular-nums">
        <thead>
          <tr className="border-b border-line">
            {headers.map((header, i) => (
              <th key={i} className={`font-medium ${look(i)}`}>
                {header}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {sample.slice(0, 4).map((row, i) => (
            <tr key={i}>
              {headers.map((_, k) => (
                <td key={k} className={look(k)}>
                  {row[k]}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}

export function SkippedRows({ skipped }: Pick<Reading, 'skipped'>) {
  const [shown, setShown] = useState(PAGE);
  if (!skipped.length) return null;
  return (
    <More title={t('Skipped rows: {count}', { count: skipped.length })} open>
      <ul tabIndex={0} className="col-span-full max-h-32 overflow-y-auto text-xs">
        {skipped.slice(0, shown).map(({ row, reason }, i) => (
          <li key={i}>{t('Row {row}: {reason}', { row: String(row), reason: say(reason) })}</li>
        ))}
      </ul>
      {shown < skipped.length && <Button onClick={() => setShown(shown * 4)}>{t('Show more')}</Button>}
    </More>
  );
}
