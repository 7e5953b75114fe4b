import { Table2 } from 'lucide-react';
import { openTable, type TableId } from '../_store/workspace/store';
import { Button } from '../_ui/buttons';

export const TableButton = ({ table, children }: { table: TableId; children: string }) => (
  <Button icon={Table2} className="col-span-full" onClick={() => openTable(table)}>
    {children}
  </Button>
);
