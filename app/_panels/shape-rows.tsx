import type { LucideIcon } from 'lucide-react';
import { useMemo } from 'react';
import { areaM2 } from '@/lib/geo/polygon';
import type { ShapeIn, ShapeList } from '@/lib/plan/edits/shapes';
import { usePlan } from '../_store/plan/store';
import { area, length } from '../_store/workspace/i18n';
import { select, useSelected } from '../_store/workspace/store';
import { ListRow } from '../_ui/list-row';
import { shapeName } from './selected-shape';

type List = Exclude<ShapeList, 'routes'>;

/** An area is measured only when its shape changes. */
function ShapeSize({ shape }: { shape: ShapeIn<List> }) {
  const sizeM = useMemo(() => ('polygon' in shape ? areaM2(shape.polygon) : shape.widthM), [shape]);
  return ('line' in shape ? length : area)(sizeM);
}

export function ShapeRows({ list, icon }: { list: List; icon: LucideIcon }) {
  const selected = useSelected('shape');
  return usePlan()[list].map((shape, index) => (
    <ListRow
      key={index}
      icon={icon}
      name={shape.name || shapeName({ list, index })}
      detail={<ShapeSize shape={shape} />}
      selected={selected?.list === list && selected.index === index}
      onPick={() => select({ kind: 'shape', list, index })}
    />
  ));
}
