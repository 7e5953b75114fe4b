import { useMemo, useState } from 'react';
import { forestKindAt } from '@/lib/forest/kinds';
import { countTrees, sampleTrees } from '@/lib/forest/tree-set';
import type { ForestReading } from '@/lib/import/reading';
import { standOfKind, type StandSettings } from '@/lib/plan/presets/stands';
import { canopyPicture } from '@/lib/render/canopy-picture';
import { centimetres } from '@/lib/text/message';
import { round } from '@/lib/text/numbers';
import { StandFields } from '../_panels/land/stand-fields';
import { addStands } from '../_store/plan/shape-edits';
import { currentPlan, edit, usePlan } from '../_store/plan/store';
import { t, treeCount } from '../_store/workspace/i18n';
import { useWorkspace } from '../_store/workspace/store';
import { TextField } from '../_ui/fields';
import { Section } from '../_ui/section';
import { useBringMast } from './bring-mast';
import { useCloudChoices } from './cloud-choices';
import { CompleteField } from './complete-field';
import { CanopyGuesses, InventoryGuesses, PlotField, PolygonField } from './forest-guesses';
import { MAX_SKETCHED, type Sketch } from './landing';
import { importName } from './name';
import { Preview, type PreviewProps } from './preview';

function sketchForest({ trees, polygons, canopy }: ForestReading): Sketch {
  return {
    points: sampleTrees(trees, MAX_SKETCHED).map(({ position }) => position),
    rings: polygons.flatMap(({ polygon }) => polygon),
    raster: canopy && { raster: canopy, picture: canopyPicture(canopy) },
  };
}

export function ForestPreview({ open, reading }: PreviewProps<ForestReading>) {
  const { layers, cover } = usePlan();
  const { kind, trees, polygons, canopy, bbox, meanDiameterCm } = reading;
  const [typed, setName] = useState<string>();
  const name = typed ?? importName(open);
  const [chosen, setStand] = useState<StandSettings>();
  const [complete, setComplete] = useState(false);
  const stand = chosen ?? standOfKind(cover?.kind ?? forestKindAt(bbox?.[1] ?? 0));
  const mast = useBringMast(bbox);
  const cloud = useCloudChoices(reading.cloud);
  const sketch = useMemo(() => sketchForest(reading), [reading]);

  function accept() {
    const gesture = {};

    if (kind === 'polygons') addStands(polygons, stand, gesture);
    else
      edit(
        {
          layers: [
            ...layers,
            { name, hidden: false, trees, canopy, complete: (kind === 'inventory' && complete) || undefined },
          ],
        },
        gesture,
      );
    mast.bring(name, gesture);
    edit(cloud.apply(currentPlan(), name), gesture);
    useWorkspace.setState({ tab: 'land' });
  }

  const count = treeCount(countTrees(trees));
  const found =
    kind === 'polygons'
      ? t('Stands: {count}', { count: polygons.length })
      : meanDiameterCm
        ? t('{count}, mean diameter {mean}', { count, mean: centimetres(round(meanDiameterCm, 1)) })
        : count;
  return (
    <Preview
      open={open}
      found={found}
      sketch={sketch}
      landingField={
        <>
          <PlotField open={open} reading={reading} />
          <PolygonField reading={reading} />
          {mast.field}
        </>
      }
      accept={bbox && accept}
    >
      {kind === 'inventory' && <InventoryGuesses open={open} reading={reading} />}
      {kind === 'canopy' && <CanopyGuesses open={open} reading={reading} />}
      <Section title={t('In the plan')}>
        {kind === 'polygons' ? (
          <StandFields stand={stand} onChange={(change) => setStand({ ...stand, ...change })} />
        ) : (
          <TextField wide label={t('Layer name')} value={name} onCommit={setName} />
        )}
        {kind === 'inventory' && (
          <CompleteField reading={reading} complete={complete} onChange={setComplete} />
        )}
        {cloud.fields}
      </Section>
    </Preview>
  );
}
