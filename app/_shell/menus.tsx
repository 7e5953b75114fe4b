import { useEffect, useState, type ComponentProps } from 'react';
import { EXPORT_EXTENSIONS, WRITERS, type ExportExtension } from '@/lib/export/writers';
import { EXAMPLES } from '@/lib/plan/presets/examples';
import { LANGUAGES } from '@/lib/text/languages';
import { LANGUAGE_TAGS, type LanguageTag } from '@/lib/text/message';
import {
  exportAs,
  exportForQgis,
  exportSchedule,
  saveProjectFile,
  sharePlan,
} from '../_store/jobs/exporting';
import { chooseAnyFiles } from '../_store/jobs/files';
import { listPlans, type StoredPlan } from '../_store/persistence/database';
import { openBlank, openExample, openNetworkExample, openStored } from '../_store/persistence/opening';
import { usePlanStore } from '../_store/plan/store';
import { language, moment, say, t } from '../_store/workspace/i18n';
import { prefer, usePreferences } from '../_store/workspace/preferences';
import { openSearch, useWorkspace } from '../_store/workspace/store';
import { Menu, MenuChoice, MenuHeading, MenuItem, MenuMore } from '../_ui/menu';

const MAX_RECENT = 5;

function RecentPlans() {
  const [plans, setPlans] = useState<StoredPlan[]>([]);
  const openId = usePlanStore(({ id }) => id);
  // A blocked store has already been reported by the saver.
  useEffect(() => void listPlans().then(setPlans, () => setPlans([])), []);
  return plans
    .filter(({ id, deleted }) => id !== openId && !deleted)
    .slice(0, MAX_RECENT)
    .map(({ id, name, savedAt }) => (
      <MenuItem key={id} label={name} hint={moment(savedAt)} onSelect={() => openStored(id)} />
    ));
}

const NewItems = () => (
  <>
    <MenuItem
      label={t('Plan at my place')}
      hint={t('With its real forest and hills')}
      onSelect={openSearch}
    />
    <MenuItem label={t('Empty plan')} onSelect={openBlank} />
    <MenuHeading>{t('Examples')}</MenuHeading>
    <MenuItem label={say(EXAMPLES.grove.title)} onSelect={() => openExample('grove')} />
    <MenuItem label={t('A network in wooded hills (synthetic)')} onSelect={openNetworkExample} />
  </>
);

const OpenItems = () => (
  <>
    <MenuItem
      label={t('Open a file…')}
      hint={t('A project, a report, or data to import')}
      onSelect={chooseAnyFiles}
    />
    <MenuHeading>{t('In this browser')}</MenuHeading>
    <RecentPlans />
    <MenuItem
      label={t('All plans…')}
      hint={t('Rename, duplicate or delete')}
      onSelect={() => useWorkspace.setState({ dialog: { kind: 'plans' } })}
    />
  </>
);

const exportItem = (extension: ExportExtension) => (
  <MenuItem
    key={extension}
    label={say(WRITERS[extension].name)}
    hint={say(WRITERS[extension].hint)}
    onSelect={() => exportAs(extension)}
  />
);

const ExportItems = () => (
  <>
    {EXPORT_EXTENSIONS.filter((extension) => WRITERS[extension].report).map(exportItem)}
    <MenuItem label={t('Project file')} hint={t('Save the plan as a file')} onSelect={saveProjectFile} />
    <MenuItem label={t('Share by link')} hint={t('The plan travels in the address')} onSelect={sharePlan} />
    <MenuMore label={t('For other programs')} hint={t('QGIS, Google Earth, GPS units and spreadsheets')}>
      <MenuItem
        label={t('For QGIS')}
        hint={t('The map as raster and outlines, ready styled')}
        onSelect={exportForQgis}
      />
      {EXPORT_EXTENSIONS.filter((extension) => !WRITERS[extension].report).map(exportItem)}
    </MenuMore>
    <MenuMore label={t('For the crew')} hint={t('The schedule of sites, masts, cables and bearings')}>
      <MenuItem
        label={t('Schedule as a table')}
        hint={t('CSV, with a row for each antenna')}
        onSelect={() => exportSchedule('.csv')}
      />
      <MenuItem
        label={t('Schedule as waypoints')}
        hint={t('GPX, with what to build at each site')}
        onSelect={() => exportSchedule('.gpx')}
      />
    </MenuMore>
  </>
);

function LanguageItems() {
  const theme = usePreferences((state) => state.theme);
  return (
    <>
      <MenuHeading>{t('Language')}</MenuHeading>
      <MenuChoice
        value={language().tag as LanguageTag}
        options={LANGUAGE_TAGS.map((tag) => [tag, LANGUAGES[tag].name] as const)}
        onChange={(language) => prefer({ language })}
      />
      <MenuHeading>{t('Units')}</MenuHeading>
      <MenuChoice
        value={language().imperial ? 'imperial' : 'metric'}
        options={[
          ['metric', t('Metres and hectares')],
          ['imperial', t('Feet, miles and acres')],
        ]}
        onChange={(units) => prefer({ units })}
      />
      <MenuHeading>{t('Theme')}</MenuHeading>
      <MenuChoice
        value={theme}
        options={[
          ['system', t('As the system')],
          ['light', t('Light')],
          ['dark', t('Dark')],
        ]}
        onChange={(theme) => prefer({ theme })}
      />
      <MenuHeading>{t('About')}</MenuHeading>
      <MenuItem label={t('Licences')} onSelect={() => window.open('licences.txt')} />
    </>
  );
}

const ITEMS = { language: LanguageItems, new: NewItems, open: OpenItems, export: ExportItems };

export type MenuId = keyof typeof ITEMS;

export function HeaderMenu({ id, ...menu }: { id: MenuId } & Omit<ComponentProps<typeof Menu>, 'children'>) {
  const Items = ITEMS[id];
  return (
    <Menu {...menu}>
      <Items />
    </Menu>
  );
}
