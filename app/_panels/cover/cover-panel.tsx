import { LandPlot, LocateFixed, Plus, Trees, Upload } from 'lucide-react';
import { convexHull } from '@/lib/forest/convex-hull';
import { countTrees, NO_TREES } from '@/lib/forest/tree-set';
import type { Position } from '@/lib/geo/frame';
import { areaNotes, flightNotes } from '@/lib/network/wording';
import { planBox } from '@/lib/plan/bounds';
import { listedTrees } from '@/lib/plan/forest';
import { RANGES } from '@/lib/plan/limits';
import { USUAL_PAYLOAD_BYTES } from '@/lib/plan/network';
import { protocolPreset } from '@/lib/plan/presets/radios';
import { chooseImport } from '../../_store/jobs/files';
import { useLinks, useStudies } from '../../_store/jobs/studies';
import { addReceivers } from '../../_store/plan/receiver-edits';
import { currentPlan, edit, usePlan } from '../../_store/plan/store';
import { language, sayAll, t } from '../../_store/workspace/i18n';
import { attempt } from '../../_store/workspace/notices';
import { prefer } from '../../_store/workspace/preferences';
import { chooseTool, useSelected, useWorkspace } from '../../_store/workspace/store';
import { Button } from '../../_ui/buttons';
import { NumberField, PositionField } from '../../_ui/fields';
import { List } from '../../_ui/list-row';
import { More, Section } from '../../_ui/section';
import { ReceiverLinks } from '../link-list';
import { editNetwork } from '../results/network-section';
import SelectedRows from '../selected-rows';
import { SelectedShape } from '../selected-shape';
import { ShapeRows } from '../shape-rows';
import { SelectedCandidate } from './candidates';
import { FindSite } from './find-site';
import { MastHeight } from './mast-height';
import { RoutesSection } from './routes-section';
import { SelectedReceiver } from './selected-receiver';

/** A typed position may be anywhere, so the map follows it. */
function addAndShow(position: Position): void {
  addReceivers([{ position }]);
  useWorkspace.setState({ focus: planBox(currentPlan()), sheetOpen: false });
}

function showFixes(): void {
  prefer({ view: 'locate' });
  useWorkspace.setState({ sheetOpen: false });
}

export function CoverPanel() {
  const plan = usePlan();
  const { fadeMarginDb, areas } = plan;
  const links = useLinks();
  const rows = useSelected('rows');
  const cover = useStudies(({ network }) => network?.area);
  // An inventory marks its plot; trees planted by hand, or left from an example, may lie far from it.
  const imported = listedTrees({ trees: NO_TREES, layers: plan.layers });
  const trees = countTrees(imported) ? imported : plan.trees;
  return (
    <>
      <SelectedShape tab="cover" />
      <SelectedCandidate />
      <SelectedReceiver />
      {rows && rows.of !== 'stations' && <SelectedRows of={rows.of} ids={rows.ids} />}
      <Section title={t('Receivers')} term="fade">
        <ReceiverLinks links={links} />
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
          {protocolPreset(plan)?.loraWan && (
            <NumberField
              wide
              label={t('Bytes in a message')}
              hint={t('It sets the airtime.')}
              value={plan.network?.payloadBytes}
              placeholder={USUAL_PAYLOAD_BYTES}
              range={RANGES.payloadBytes}
              onCommit={(bytes) => editNetwork({ payloadBytes: Math.round(bytes) })}
              onClear={() => editNetwork({ payloadBytes: undefined })}
            />
          )}
        </More>
      </Section>
      <RoutesSection />
      <Section title={t('Area of interest')} term="area">
        <List>
          <ShapeRows list="areas" icon={LandPlot} />
        </List>
        {cover && (
          <p className="col-span-full">
            {sayAll([...areaNotes(cover, language()), ...flightNotes(plan, language())])}
          </p>
        )}
        {cover?.locatedShare !== undefined && (
          <Button icon={LocateFixed} className="col-span-full" onClick={showFixes}>
            {t('Map where a tag can be located')}
          </Button>
        )}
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
