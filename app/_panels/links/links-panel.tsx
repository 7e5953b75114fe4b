import { Download, LandPlot, Plus, Trash2, Trees, Upload } from 'lucide-react';
import { convexHull } from '@/lib/forest/convex-hull';
import { countTrees, NO_TREES } from '@/lib/forest/tree-set';
import type { Position } from '@/lib/geo/frame';
import { planBox } from '@/lib/plan/bounds';
import { listedTrees } from '@/lib/plan/forest';
import { RANGES } from '@/lib/plan/limits';
import { refuse } from '@/lib/text/message';
import { exportLinks } from '../../_store/jobs/exporting';
import { chooseImport } from '../../_store/jobs/files';
import { addReceivers, editReceiver, removeReceiver } from '../../_store/plan/receiver-edits';
import { currentPlan, edit, usePlan } from '../../_store/plan/store';
import { t } from '../../_store/workspace/i18n';
import { attempt } from '../../_store/workspace/notices';
import { chooseTool, useSelected, useWorkspace } from '../../_store/workspace/store';
import { Button, IconButton } from '../../_ui/buttons';
import { NumberField, PositionField, TextField } from '../../_ui/fields';
import { List } from '../../_ui/list-row';
import { More, Section } from '../../_ui/section';
import { SelectedShape } from '../selected-shape';
import { ShapeRows } from '../shape-rows';
import { FindSite } from './find-site';
import { LinksTable } from './links-table';
import { MastHeight } from './mast-height';
import { WhoHearsWhom } from './who-hears-whom';

function SelectedReceiver() {
  const plan = usePlan();
  const selected = useSelected('receiver');
  const receiver = plan.receivers.find(({ id }) => id === selected?.id);
  if (!receiver) return null;
  const { id, position, heightM } = receiver;
  return (
    <Section
      title={t('Receiver')}
      actions={
        <IconButton icon={Trash2} label={t('Remove the receiver')} onClick={() => removeReceiver(id)} />
      }
    >
      <TextField
        label={t('Name')}
        value={id}
        onCommit={(text) => editReceiver(id, { id: text.trim() || refuse('A name cannot be empty.') })}
      />
      <NumberField
        label={t('Antenna height')}
        unit="m"
        placeholder={plan.receiver.heightM}
        value={heightM}
        range={RANGES.antennaHeightM}
        onCommit={(heightM) => editReceiver(id, { heightM })}
        onClear={() => editReceiver(id, { heightM: undefined })}
      />
      <PositionField value={position} onCommit={(position) => editReceiver(id, { position })} />
    </Section>
  );
}

/** A typed position may be anywhere, so the map follows it. */
function addAndShow(position: Position): void {
  addReceivers([{ position }]);
  useWorkspace.setState({ focus: planBox(currentPlan()), sheetOpen: false });
}

export function LinksPanel() {
  const plan = usePlan();
  const { fadeMarginDb, receivers, areas } = plan;
  // An inventory marks its plot; trees planted by hand, or left from an example, may lie far from it.
  const imported = listedTrees({ trees: NO_TREES, layers: plan.layers });
  const trees = countTrees(imported) ? imported : plan.trees;
  return (
    <>
      <SelectedShape tab="links" />
      <WhoHearsWhom />
      <Section
        title={t('Links')}
        term="fade"
        actions={
          receivers.length > 0 && (
            <IconButton icon={Download} label={t('Export the links as CSV')} onClick={exportLinks} />
          )
        }
      >
        <LinksTable />
        <Button icon={Plus} onClick={() => chooseTool('receiver')}>
          {t('Add a receiver')}
        </Button>
        <Button icon={Upload} onClick={() => chooseImport('receivers')}>
          {t('Import receivers')}
        </Button>
        <PositionField label={t('New receiver at')} onCommit={addAndShow} />
        <More title={t('Advanced')}>
          <NumberField
            wide
            label={t('Fade margin')}
            term="fade"
            unit="dB"
            hint={t('A link passes with this much above the receiver’s sensitivity.')}
            value={fadeMarginDb}
            range={RANGES.lossDb}
            onCommit={(fadeMarginDb) => edit({ fadeMarginDb })}
          />
        </More>
      </Section>
      <SelectedReceiver />
      <Section title={t('Area of interest')} term="area">
        <List>
          <ShapeRows list="areas" icon={LandPlot} />
        </List>
        <MastHeight />
        <Button icon={LandPlot} onClick={() => chooseTool('area')}>
          {t('Draw an area')}
        </Button>
        <Button icon={Upload} onClick={() => chooseImport('areas')}>
          {t('Import an area')}
        </Button>
        {!areas.length && countTrees(trees) > 2 && (
          <Button
            icon={Trees}
            className="col-span-full"
            onClick={() => attempt(() => edit({ areas: [{ polygon: convexHull(trees) }] }))}
          >
            {t('Outline the trees')}
          </Button>
        )}
      </Section>
      <FindSite />
    </>
  );
}
