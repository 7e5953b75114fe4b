import type { ReactNode } from 'react';

/** Figures in columns, with a name at the start of each row. */
export function Table({ headings, rows }: { headings: string[]; rows: ReactNode[][] }) {
  return (
    <table className="col-span-full w-full text-right tabular-nums">
      <thead className="text-xs text-muted">
        <tr>
          {headings.map((heading, i) => (
            <th key={i} className="pl-2 font-normal first:pl-0 first:text-left">
              {heading}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {rows.map((row, i) => (
          <tr key={i} className="border-t border-line">
            {row.map((cell, k) => (
              <td key={k} className="py-1 pl-2 first:pl-0 first:text-left">
                {cell}
              </td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}
