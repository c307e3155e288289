import type { ComponentChildren } from 'preact';
import { setQuery } from '../route.ts';
import { Scroller } from './layout.tsx';
import { Empty } from './states.tsx';

export interface Column<Row> {
  readonly heading: string;
  readonly cell: (row: Row) => ComponentChildren;
  /** `number` aligns right, `name` may break anywhere, and `extra` is left out on a phone. */
  readonly class?: string;
}

interface TableProps<Row> {
  readonly label: string;
  readonly columns: readonly Column<Row>[];
  readonly rows: readonly Row[];
  readonly empty?: ComponentChildren;
  /** Show only so many rows, until the URL has `all` with the table's label. */
  readonly fold?: { readonly after: number; readonly query: URLSearchParams };
}

export function Table<Row>({ label, columns, rows, empty = 'There are none.', fold }: TableProps<Row>) {
  if (rows.length === 0) return <Empty>{empty}</Empty>;
  const unfolded = fold?.query.getAll('all') ?? [];
  const shown = fold && !unfolded.includes(label) ? rows.slice(0, fold.after) : rows;
  return (
    <>
      <Scroller label={label}>
        <table aria-label={label}>
          <thead>
            <tr>
              {columns.map((column) => (
                <th key={column.heading} scope="col" class={column.class}>
                  {column.heading}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {shown.map((row, k) => (
              <tr key={k}>
                {columns.map((column) => (
                  <td key={column.heading} class={column.class}>
                    {column.cell(row)}
                  </td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </Scroller>
      {shown.length < rows.length && (
        <button type="button" class="more" onClick={() => setQuery({ all: [...unfolded, label] })}>
          Show all {rows.length.toLocaleString('en-US')}
        </button>
      )}
    </>
  );
}

/** For a column's definition on one line. */
export const column = <Row,>(heading: string, cell: Column<Row>['cell'], className?: string): Column<Row> => ({
  heading,
  cell,
  class: className,
});
