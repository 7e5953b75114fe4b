import type { LucideIcon } from 'lucide-react';
import { areaM2 } from '@/lib/geo/polygon';
import type { ShapeRef } from '@/lib/plan/edits/shapes';
import { usePlan } from '../_store/plan/store';
import { area, length } from '../_store/workspace/i18n';
import { select, useSelected } from '../_store/workspace/store';
import { ListRow } from '../_ui/list-row';
import { shapeName } from './selected-shape';

const areas = new WeakMap<object, number>();

export function ShapeRows({ list, icon }: { list: ShapeRef['list']; icon: LucideIcon }) {
  const selected = useSelected('shape');
  return usePlan()[list].map((shape, index) => {
    if ('polygon' in shape && !areas.has(shape)) areas.set(shape, areaM2(shape.polygon));
    return (
      <ListRow
        key={index}
        icon={icon}
        name={shape.name || shapeName({ list, index })}
        detail={'line' in shape ? length(shape.widthM) : area(areas.get(shape)!)}
        selected={selected?.list === list && selected.index === index}
        onPick={() => select({ kind: 'shape', list, index })}
      />
    );
  });
}
