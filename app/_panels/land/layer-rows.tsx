import { Eye, EyeOff, Table2, Trash2 } from 'lucide-react';
import { countTrees, STRIDE } from '@/lib/forest/tree-set';
import type { Position } from '@/lib/geo/frame';
import { boxAround } from '@/lib/geo/polygon';
import { usesCover } from '@/lib/plan/models';
import type { TreeLayer } from '@/lib/plan/plan';
import { edit, usePlan } from '../../_store/plan/store';
import { number, t } from '../../_store/workspace/i18n';
import { select, useWorkspace } from '../../_store/workspace/store';
import { IconButton } from '../../_ui/buttons';
import { CheckField } from '../../_ui/fields';
import { ListRow } from '../../_ui/list-row';

function show({ trees }: TreeLayer): void {
  const every = Math.ceil(countTrees(trees) / 5000);
  const sample: Position[] = [];
  for (const { values } of trees.chunks)
    for (let at = 0; at < values.length; at += STRIDE * every) sample.push([values[at], values[at + 1]]);
  if (sample.length) useWorkspace.setState({ focus: boxAround(sample) });
}

function setLayers(layers: TreeLayer[]): void {
  // Selected trees are known by their place among those on show.
  select(undefined);
  edit({ layers });
}

export function LayerRows() {
  const { layers } = usePlan();
  return layers.map((layer, i) => {
    const { name, hidden } = layer;
    return (
      <ListRow
        key={i}
        icon={Table2}
        name={name}
        detail={number(countTrees(layer.trees))}
        faded={hidden}
        onPick={() => show(layer)}
      >
        <IconButton
          icon={hidden ? EyeOff : Eye}
          label={hidden ? t('Show {name}', { name }) : t('Hide {name}', { name })}
          onClick={() => setLayers(layers.with(i, { ...layer, hidden: !hidden }))}
        />
        <IconButton
          icon={Trash2}
          label={t('Remove {name}', { name })}
          onClick={() => setLayers(layers.toSpliced(i, 1))}
        />
      </ListRow>
    );
  });
}

/** The user's word on each inventory, which only a model that uses cover needs. */
export function CompleteLists() {
  const plan = usePlan();
  const { layers } = plan;
  if (!usesCover(plan)) return null;
  return layers.map(
    (layer, i) =>
      !layer.hidden &&
      !layer.canopy && (
        <CheckField
          key={i}
          label={t('“{name}” lists all the trees there', { name: layer.name })}
          checked={Boolean(layer.complete)}
          onChange={(complete) =>
            edit({ layers: layers.with(i, { ...layer, complete: complete || undefined }) })
          }
        />
      ),
  );
}
