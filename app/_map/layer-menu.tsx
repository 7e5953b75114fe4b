import type { ReactElement } from 'react';
import { BASEMAPS } from '../_basemap/basemaps';
import { t } from '../_store/workspace/i18n';
import { chooseBasemap, usePreferences } from '../_store/workspace/preferences';
import { openAboutData, useWorkspace } from '../_store/workspace/store';
import { toOptions } from '../_ui/fields';
import { Menu, MenuChoice, MenuHeading, MenuItem } from '../_ui/menu';

export function LayerMenu({ button }: { button: ReactElement }) {
  const basemap = usePreferences((state) => state.basemap);
  return (
    <Menu button={button} startsOpen>
      <MenuHeading>{t('Basemap')}</MenuHeading>
      <MenuChoice
        value={basemap}
        options={toOptions(BASEMAPS)}
        onChange={(id) => {
          chooseBasemap(id);
          // Their settings are there.
          if (id === 'file' || id === 'address') useWorkspace.setState({ tab: 'coverage', sheetOpen: true });
        }}
      />
      <MenuHeading>{t('Forest and hills')}</MenuHeading>
      <MenuItem
        label={t('About the data')}
        hint={t('Sources, errors and addresses')}
        onSelect={openAboutData}
      />
    </Menu>
  );
}
