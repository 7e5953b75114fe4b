import { useMemo, useState, type ReactNode } from 'react';
import { forestKindAt } from '@/lib/forest/kinds';
import type { GroundRaster } from '@/lib/geo/raster';
import { CANOPY_OFF_MAP, TERRAIN_OFF_MAP } from '@/lib/import/reading';
import { withCover } from '@/lib/plan/edits/cover';
import { withCanopyMap, withTerrain } from '@/lib/plan/edits/rasters';
import type { Plan } from '@/lib/plan/plan';
import { STAND_PRESETS } from '@/lib/plan/presets/stands';
import { canopyPicture } from '@/lib/render/canopy-picture';
import { hillshade } from '@/lib/render/hillshade';
import type { Picture } from '@/lib/render/picture';
import { waterNote } from '@/lib/world/sources';
import { metres } from '@/lib/text/message';
import { currentPlan, edit, usePlan } from '../_store/plan/store';
import { say, t } from '../_store/workspace/i18n';
import { useWorkspace, type TabId } from '../_store/workspace/store';
import { CheckField, SelectField, toOptions } from '../_ui/fields';
import { Hint, Section } from '../_ui/section';
import type { ReadingFor } from '../_workers/imports';
import { useBringMast } from './bring-mast';
import { HeightUnit } from './forest-guesses';
import { Preview, type PreviewProps } from './preview';

const OFF_MAP = [TERRAIN_OFF_MAP.text, CANOPY_OFF_MAP.text];

interface Props extends PreviewProps<ReadingFor<'terrain' | 'canopy'>> {
  raster?: GroundRaster;
  draw(raster: GroundRaster): Picture;
  found?: string;
  change(name: string, raster: GroundRaster): Partial<Plan>;
  tab: TabId;
  children?: ReactNode;
}

function RasterPreview({ open, reading, raster, draw, found, change, tab, children }: Props) {
  const { name } = open.files[0];
  const mast = useBringMast(reading.bbox);
  const sketch = useMemo(() => ({ raster: raster && { raster, picture: draw(raster) } }), [raster, draw]);
  const accept =
    raster &&
    (() => {
      const gesture = {};
      edit(change(name, raster), gesture);
      mast.bring(name.replace(/\.\w+$/, ''), gesture);
      useWorkspace.setState({ tab });
    });
  const warnings = reading.warnings.filter(({ text }) => !mast.moving || !OFF_MAP.includes(text));
  return (
    <Preview
      open={{ ...open, reading: { ...reading, warnings } }}
      found={found}
      sketch={sketch}
      landingField={mast.field}
      accept={accept}
    >
      <Section title={t('In the plan')}>
        <HeightUnit reading={reading} />
        {children}
      </Section>
    </Preview>
  );
}

export function TerrainPreview(props: PreviewProps<ReadingFor<'terrain'>>) {
  const { elevation, rangeM, water } = props.reading;
  const [flooded, setFlooded] = useState(true);
  return (
    <RasterPreview
      {...props}
      raster={elevation}
      draw={hillshade}
      found={
        rangeM &&
        t('Ground from {low} to {high}', {
          low: metres(Math.round(rangeM[0])),
          high: metres(Math.round(rangeM[1])),
        })
      }
      change={(name, elevation) =>
        withTerrain(currentPlan(), { name, elevation, water: flooded ? water : undefined })
      }
      tab="land"
    >
      {water && (
        <CheckField
          label={t('Low ground lies under water')}
          hint={`${say(waterNote(water.levelM))} ${t('Turn it off for dry land below sea level.')}`}
          checked={flooded}
          onChange={setFlooded}
        />
      )}
    </RasterPreview>
  );
}

export function CanopyMapPreview(props: PreviewProps<ReadingFor<'canopy'>>) {
  const { heights, tallestM = 0 } = props.reading;
  const [chosen, choose] = useState(usePlan().cover?.kind);
  const kind = chosen ?? forestKindAt(heights?.lattice.origin[1] ?? 0);
  return (
    <RasterPreview
      {...props}
      raster={heights}
      draw={canopyPicture}
      found={heights && t('Canopy up to {height}', { height: metres(Math.round(tallestM)) })}
      change={(name, heights) => withCanopyMap(withCover(currentPlan(), { kind }), { name, heights })}
      tab="land"
    >
      <SelectField
        wide
        label={t('Kind of forest')}
        value={kind}
        options={toOptions(STAND_PRESETS)}
        onChange={choose}
      />
      <Hint>
        {t(
          'The plan will use the canopy model, which counts this as cover. It replaces any earlier canopy map.',
        )}
      </Hint>
    </RasterPreview>
  );
}
