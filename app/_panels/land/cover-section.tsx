import { Layers, Upload } from 'lucide-react';
import { shedsLeaves, type ForestKind } from '@/lib/forest/kinds';
import { withCover } from '@/lib/plan/edits/cover';
import { withCanopyMap } from '@/lib/plan/edits/rasters';
import { listedTrees } from '@/lib/plan/forest';
import { RANGES } from '@/lib/plan/limits';
import { usesCover } from '@/lib/plan/models';
import { DEFAULT_COVER, type Cover } from '@/lib/plan/plan';
import { STAND_PRESETS, standKind } from '@/lib/plan/presets/stands';
import { coverDbPerM } from '@/lib/propagation/cover/rates';
import { chooseImport } from '../../_store/jobs/files';
import { currentPlan, edit, usePlan } from '../../_store/plan/store';
import { t } from '../../_store/workspace/i18n';
import { Button } from '../../_ui/buttons';
import { CheckField, NumberField, SelectField, toOptions } from '../../_ui/fields';
import { More, Section } from '../../_ui/section';
import { AboutData } from '../../_world/about-data';
import { FetchButton } from '../../_world/fetch-button';
import { IgnoredCover } from '../model-offer';
import { RasterRow } from '../raster-row';

const change = (part: Partial<Cover>) => edit(withCover(currentPlan(), part));

export function CoverSection() {
  const plan = usePlan();
  const { radio, canopyMap, stands } = plan;
  const { kind, leaves, heightM, dbPerM, wetFactor } = plan.cover ?? DEFAULT_COVER;
  const counted = usesCover(plan);
  const mapped = Boolean(canopyMap) || listedTrees(plan).chunks.length > 0;
  const kinds = [...(heightM || mapped ? [kind] : []), ...stands.map((stand) => standKind(stand) ?? kind)];
  const usualDbPerM = Number(coverDbPerM(radio, { kind, leaves }).toPrecision(2));
  return (
    <Section title={t('Forest cover')} term="cover">
      <SelectField<ForestKind | ''>
        wide
        label={
          canopyMap?.fetched
            ? t('Kind of forest, and what fills gaps in the map')
            : canopyMap
              ? t('Beyond the canopy map')
              : t('Everywhere')
        }
        value={heightM ? kind : ''}
        options={[['', t('No forest')], ...toOptions(STAND_PRESETS)]}
        hint={
          !heightM &&
          !canopyMap &&
          t('With no map of the trees, choose the kind of forest that stands everywhere.')
        }
        onChange={(kind) =>
          change(kind ? { kind, heightM: STAND_PRESETS[kind].settings.heightM } : { heightM: canopyMap && 0 })
        }
      />
      {heightM ? (
        <NumberField
          wide
          label={canopyMap ? t('Height where the map has none') : t('Forest height')}
          unit="m"
          value={heightM}
          range={RANGES.treeHeightM}
          onCommit={(heightM) => change({ heightM })}
        />
      ) : (
        counted &&
        mapped && (
          <SelectField
            wide
            label={t('Kind of the mapped forest')}
            value={kind}
            options={toOptions(STAND_PRESETS)}
            onChange={(kind) => change({ kind })}
          />
        )
      )}
      {counted && kinds.some(shedsLeaves) && (
        <CheckField
          label={t('In leaf')}
          hint={t('Leave it on for a link that must work all year.')}
          checked={leaves}
          onChange={(leaves) => change({ leaves })}
        />
      )}
      {canopyMap ? (
        <RasterRow
          icon={Layers}
          name={canopyMap.name}
          raster={canopyMap.heights}
          removeLabel={t('Remove the canopy map')}
          onRemove={() => edit(withCanopyMap(plan, undefined))}
        />
      ) : (
        <>
          <FetchButton part="canopy" />
          <Button icon={Upload} className="col-span-full" onClick={() => chooseImport('canopy')}>
            {t('Import a canopy map')}
          </Button>
        </>
      )}
      {canopyMap?.fetched && <AboutData />}
      <IgnoredCover />
      {counted && Boolean(heightM || mapped || dbPerM !== undefined || wetFactor) && (
        <More title={t('Advanced')}>
          <NumberField
            wide
            label={t('Loss per metre')}
            unit="dB/m"
            placeholder={usualDbPerM}
            hint={t('Leave it empty for the usual value of this kind of forest, at this frequency.')}
            value={dbPerM}
            range={RANGES.dbPerM}
            onCommit={(dbPerM) => change({ dbPerM })}
            onClear={() => change({ dbPerM: undefined })}
          />
          <NumberField
            wide
            label={t('Factor for wet foliage')}
            term="wetFactor"
            placeholder={1}
            value={wetFactor}
            range={RANGES.wetFactor}
            onCommit={(wetFactor) => change({ wetFactor })}
            onClear={() => change({ wetFactor: undefined })}
          />
        </More>
      )}
    </Section>
  );
}
