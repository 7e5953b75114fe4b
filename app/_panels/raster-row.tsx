import { Trash2, type LucideIcon } from 'lucide-react';
import type { GroundRaster } from '@/lib/geo/raster';
import { dataName } from '@/lib/text/data-names';
import { length, t } from '../_store/workspace/i18n';
import { IconButton } from '../_ui/buttons';

interface Props {
  icon: LucideIcon;
  name: string;
  raster: GroundRaster;
  removeLabel: string;
  onRemove(): void;
}

/** A raster that the plan holds. */
export const RasterRow = ({ icon: Icon, name, raster, removeLabel, onRemove }: Props) => (
  <div className="col-span-full flex items-center gap-2">
    <Icon size={15} aria-hidden className="shrink-0 text-muted" />
    <span className="min-w-0 flex-1 text-xs wrap-anywhere">
      {t('{name}, in cells of {size}', { name: dataName(name), size: length(raster.lattice.cellM) })}
    </span>
    <IconButton icon={Trash2} label={removeLabel} onClick={onRemove} />
  </div>
);
