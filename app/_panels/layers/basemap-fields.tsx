import { FolderOpen, Maximize, Trash2 } from 'lucide-react';
import { msg } from '@/lib/text/message';
import { tryAddress } from '../../_basemap/address';
import type { OwnAddress } from '../../_basemap/basemaps';
import { openBasemapFile, removeFile, showBox } from '../../_store/jobs/basemap-file';
import { chooseFiles } from '../../_store/jobs/files';
import { t } from '../../_store/workspace/i18n';
import { attempt, notify } from '../../_store/workspace/notices';
import { prefer, usePreferences } from '../../_store/workspace/preferences';
import { useWorkspace } from '../../_store/workspace/store';
import { Button, IconButton } from '../../_ui/buttons';
import { NumberField, TextField } from '../../_ui/fields';
import { Hint } from '../../_ui/section';

function FileFields() {
  const file = usePreferences((state) => state.basemapFile);
  return (
    <>
      {file && (
        <div className="col-span-full flex items-center">
          <span className="min-w-0 flex-1 truncate">{file.name}</span>
          <IconButton icon={Maximize} label={t('Show the basemap')} onClick={() => showBox(file.box)} />
          <IconButton icon={Trash2} label={t('Remove the basemap')} onClick={() => attempt(removeFile)} />
        </div>
      )}
      <Button
        icon={FolderOpen}
        className="col-span-full"
        onClick={() => chooseFiles(['.pmtiles', '.tif', '.tiff'], ([chosen]) => openBasemapFile(chosen))}
      >
        {t('Choose a basemap file')}
      </Button>
      <Hint>
        {t('A PMTiles file or an orthophoto GeoTIFF. It is kept in this browser and needs no network.')}
      </Hint>
    </>
  );
}

const change = (part: Partial<OwnAddress>) =>
  prefer(({ basemapAddress }) => ({ basemapAddress: { ...basemapAddress, ...part } }));

async function setAddress(address: string): Promise<void> {
  if (address && !(await tryAddress(address, useWorkspace.getState().centre)))
    notify({ message: msg('The server has no tiles for this place. Check the address.') });
  change({ address });
}

function AddressFields() {
  const { address, credit, maxZoom } = usePreferences((state) => state.basemapAddress);
  return (
    <>
      <TextField
        wide
        label={t('Tile URL')}
        placeholder="https://…/{z}/{x}/{y}.png"
        value={address}
        onCommit={(text) => setAddress(text.trim())}
      />
      <TextField label={t('Attribution')} value={credit} onCommit={(credit) => change({ credit })} />
      <NumberField
        label={t('Deepest zoom')}
        value={maxZoom}
        range={[0, 24]}
        onCommit={(zoom) => change({ maxZoom: Math.round(zoom) })}
      />
    </>
  );
}

export default function OwnBasemapFields({ kind }: { kind: 'file' | 'address' }) {
  return kind === 'file' ? <FileFields /> : <AddressFields />;
}
