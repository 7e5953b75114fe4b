import { Axe, Route, SquareDashedMousePointer, Trees, Upload } from 'lucide-react';
import { listedTrees } from '@/lib/plan/forest';
import { RANGES } from '@/lib/plan/limits';
import { usesCover } from '@/lib/plan/models';
import { chooseImport } from '../../_store/jobs/files';
import { useResults } from '../../_store/jobs/planner';
import { edit, usePlan } from '../../_store/plan/store';
import { plantTree } from '../../_store/plan/tree-edits';
import { t, treeCount } from '../../_store/workspace/i18n';
import { prefer, usePreferences } from '../../_store/workspace/preferences';
import { chooseTool, useSelected } from '../../_store/workspace/store';
import { Button } from '../../_ui/buttons';
import { NumberField, PositionField } from '../../_ui/fields';
import { List } from '../../_ui/list-row';
import { Hint, Section } from '../../_ui/section';
import { LowCanopy } from '../low-canopy';
import { SelectedShape } from '../selected-shape';
import { ShapeRows } from '../shape-rows';
import { CoverSection } from './cover-section';
import { GroundSection } from './ground-section';
import { CompleteLists, LayerRows } from './layer-rows';
import { SelectedTrees } from './selected-trees';
import { SourcesSection } from './sources-section';

export function LandPanel() {
  const plan = usePlan();
  const selected = useSelected('trees');
  const newTree = usePreferences((state) => state.newTree);
  const count = useResults(({ drawing }) => drawing?.trees);
  return (
    <>
      {selected && <SelectedTrees indices={selected.indices} />}
      <SelectedShape tab="land" />
      <CoverSection />
      <GroundSection />
      <Section
        title={t('Trees and stands')}
        term="stand"
        actions={
          count !== undefined && (
            <span data-testid="tree-count" className="text-muted">
              {treeCount(count)}
            </span>
          )
        }
      >
        <List>
          <LayerRows />
          <ShapeRows list="stands" icon={Trees} />
          <ShapeRows list="clearings" icon={Axe} />
          <ShapeRows list="tracks" icon={Route} />
        </List>
        <CompleteLists />
        <LowCanopy />
        <Button icon={Upload} onClick={() => chooseImport('forest')}>
          {t('Import trees')}
        </Button>
        <Button icon={Trees} onClick={() => chooseTool('stand')}>
          {t('Draw a stand')}
        </Button>
        <Button icon={Axe} onClick={() => chooseTool('clearing')}>
          {t('Cut a clearing')}
        </Button>
        <Button icon={Route} onClick={() => chooseTool('track')}>
          {t('Cut a track')}
        </Button>
        {listedTrees(plan).chunks.length > 0 && (
          <Button icon={SquareDashedMousePointer} className="col-span-full" onClick={() => chooseTool('box')}>
            {t('Select many trees')}
          </Button>
        )}
        <Hint>
          {t('You can also drop a spreadsheet, a GIS layer, a canopy raster or LiDAR tiles on the map.')}
        </Hint>
        {!usesCover(plan) && (
          <NumberField
            wide
            label={t('Canopy height')}
            term="canopy"
            unit="m"
            hint={t('Far away the signal arrives over the tree tops, which caps what trunks can cost.')}
            value={plan.canopyHeightM}
            range={RANGES.canopyHeightM}
            onCommit={(canopyHeightM) => edit({ canopyHeightM })}
          />
        )}
      </Section>
      <SourcesSection />
      <Section title={t('New trees')}>
        <NumberField
          label={t('Trunk diameter')}
          unit="cm"
          value={newTree.diameterCm}
          range={RANGES.diameterCm}
          onCommit={(diameterCm) => prefer((now) => ({ newTree: { ...now.newTree, diameterCm } }))}
        />
        <NumberField
          label={t('Height')}
          unit="m"
          value={newTree.heightM}
          range={RANGES.treeHeightM}
          onCommit={(heightM) => prefer((now) => ({ newTree: { ...now.newTree, heightM } }))}
        />
        <PositionField label={t('Plant one at')} onCommit={plantTree} />
      </Section>
    </>
  );
}
