import { Trash2 } from 'lucide-react';
import { useMemo } from 'react';
import { treeAt, type Tree } from '@/lib/forest/tree-set';
import { listedTrees } from '@/lib/plan/forest';
import { RANGES } from '@/lib/plan/limits';
import { usePlan } from '../../_store/plan/store';
import { editTrees, removeTrees } from '../../_store/plan/tree-edits';
import { t, treeCount } from '../../_store/workspace/i18n';
import { IconButton } from '../../_ui/buttons';
import { NumberField, PositionField, TextField } from '../../_ui/fields';
import { Section } from '../../_ui/section';

export function SelectedTrees({ indices }: { indices: number[] }) {
  const { trees: own, layers } = usePlan();
  const shared = useMemo(() => {
    const trees = listedTrees({ trees: own, layers });
    const first = treeAt(trees, indices[0]);
    const common = <Key extends keyof Tree>(key: Key) =>
      indices.every((index) => treeAt(trees, index)?.[key] === first?.[key]) ? first?.[key] : undefined;
    return {
      position: first?.position,
      diameterCm: common('diameterCm'),
      heightM: common('heightM'),
      species: common('species'),
    };
  }, [own, layers, indices]);
  const change = (part: Partial<Tree>) => editTrees(indices, () => part);
  return (
    <Section
      title={t('Selected: {trees}', { trees: treeCount(indices.length) })}
      actions={
        <IconButton
          icon={Trash2}
          label={t('Remove the selected trees')}
          onClick={() => removeTrees(indices)}
        />
      }
    >
      {indices.length === 1 && (
        <PositionField value={shared.position} onCommit={(position) => change({ position })} />
      )}
      <NumberField
        label={t('Trunk diameter')}
        unit="cm"
        placeholder={t('Mixed')}
        value={shared.diameterCm}
        range={RANGES.diameterCm}
        onCommit={(diameterCm) => change({ diameterCm })}
      />
      <NumberField
        label={t('Height')}
        unit="m"
        placeholder={t('Mixed')}
        value={shared.heightM}
        range={RANGES.treeHeightM}
        onCommit={(heightM) => change({ heightM })}
      />
      <TextField
        wide
        label={t('Species')}
        value={shared.species ?? ''}
        onCommit={(species) => change({ species: species.trim() })}
      />
    </Section>
  );
}
