import { Layers, Satellite } from 'lucide-react';
import { useState } from 'react';
import type { BasemapId } from '../_basemap/basemaps';
import { t } from '../_store/workspace/i18n';
import { reportFault } from '../_store/workspace/notices';
import { chooseBasemap, usePreferences } from '../_store/workspace/preferences';
import { IconButton } from '../_ui/buttons';
import type { LayerMenu } from './layer-menu';

/** Satellite pictures in one click, and the other basemaps in a menu that is loaded when first opened. */
export function LayerSwitch() {
  const basemap = usePreferences((state) => state.basemap);
  const [before, setBefore] = useState<BasemapId>('map');
  const [loaded, setLoaded] = useState<{ Menu: typeof LayerMenu }>();
  const open = () =>
    import('./layer-menu').then(({ LayerMenu }) => setLoaded({ Menu: LayerMenu }), reportFault);
  const button = (
    <IconButton icon={Layers} label={t('Layers')} aria-haspopup="menu" onClick={loaded ? undefined : open} />
  );
  return (
    <>
      <IconButton
        icon={Satellite}
        label={t('Satellite')}
        aria-pressed={basemap === 'satellite'}
        className="aria-pressed:bg-accent aria-pressed:text-on-accent"
        onClick={() => {
          if (basemap !== 'satellite') setBefore(basemap);
          chooseBasemap(basemap === 'satellite' ? before : 'satellite');
        }}
      />
      {loaded ? <loaded.Menu button={button} /> : button}
    </>
  );
}
