import { RANGES } from '@/lib/project/limits';
import { edit, usePlan } from '../_store/plan';
import { useResults } from '../_store/planner';
import { prefer, usePreferences } from '../_store/preferences';
import { plantTree } from '../_store/tree-edits';
import { t, treeCount } from '../_store/words';
import { useSelected } from '../_store/workspace';
import { NumberField, PositionField } from '../_ui/fields';
import { Section } from '../_ui/section';
import { SelectedTrees } from './selected-trees';

export function ForestPanel() {
  const plan = usePlan();
  const selected = useSelected('trees');
  const newTree = usePreferences((state) => state.newTree);
  const count = useResults(({ drawing }) => drawing?.trees);
  return (
    <>
      {selected && <SelectedTrees indices={selected.indices} />}
      <Section
        title={t('Forest')}
        actions={
          count !== undefined && (
            <span data-testid="tree-count" className="text-muted">
              {treeCount(count)}
            </span>
          )
        }
      >
        <NumberField
          wide
          label={t('Canopy height')}
          unit="m"
          hint={t('Far away the signal arrives over the tree tops, which caps what trunks can cost.')}
          value={plan.canopyHeightM}
          range={RANGES.canopyHeightM}
          onCommit={(canopyHeightM) => edit({ canopyHeightM })}
        />
      </Section>
      <Section title={t('New trees')}>
        <NumberField
          label={t('Trunk diameter')}
          unit="cm"
          value={newTree.diameterCm}
          range={RANGES.diameterCm}
          onCommit={(diameterCm) => prefer({ newTree: { ...newTree, diameterCm } })}
        />
        <NumberField
          label={t('Height')}
          unit="m"
          value={newTree.heightM}
          range={RANGES.treeHeightM}
          onCommit={(heightM) => prefer({ newTree: { ...newTree, heightM } })}
        />
        <PositionField label={t('Plant one at')} onCommit={plantTree} />
      </Section>
    </>
  );
}
