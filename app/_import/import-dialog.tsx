import type { Import } from '../_store/importing';
import { ForestPreview } from './forest-preview';
import { Preview } from './preview';

export default function ImportDialog({ open }: { open: Import }) {
  const { reading } = open;
  return reading ? <ForestPreview open={open} reading={reading} /> : <Preview open={open} />;
}
