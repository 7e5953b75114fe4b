import type { Import } from '../_store/jobs/importing';
import type { ReadingFor } from '../_workers/imports';
import { AreasPreview } from './areas-preview';
import { CandidatesPreview } from './candidates-preview';
import { ForestPreview } from './forest-preview';
import { LinksPreview } from './links-preview';
import { ListPreview } from './list-preview';
import { Preview } from './preview';
import { CanopyMapPreview, TerrainPreview } from './raster-previews';
import { RoutesPreview } from './routes-preview';
import { SurveyPreview } from './survey-preview';

export default function ImportDialog({ open }: { open: Import }) {
  const { reading, purpose } = open;
  if (!reading) return <Preview key={open.files[0].name} open={open} />;
  switch (purpose) {
    case 'forest':
      return <ForestPreview open={open} reading={reading as ReadingFor<'forest'>} />;
    case 'receivers':
    case 'transmitters':
      return <ListPreview key={purpose} open={open} reading={reading as ReadingFor<'transmitters'>} />;
    case 'areas':
      return <AreasPreview open={open} reading={reading as ReadingFor<'areas'>} />;
    case 'routes':
      return <RoutesPreview open={open} reading={reading as ReadingFor<'routes'>} />;
    case 'candidates':
      return <CandidatesPreview open={open} reading={reading as ReadingFor<'candidates'>} />;
    case 'survey':
      return <SurveyPreview open={open} reading={reading as ReadingFor<'survey'>} />;
    case 'links':
      return <LinksPreview open={open} reading={reading as ReadingFor<'links'>} />;
    case 'canopy':
      return <CanopyMapPreview open={open} reading={reading as ReadingFor<'canopy'>} />;
    case 'terrain':
      return <TerrainPreview open={open} reading={reading as ReadingFor<'terrain'>} />;
  }
}
