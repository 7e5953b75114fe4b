import { Plus, Trash2, Upload } from 'lucide-react';
import { lazy, Suspense } from 'react';
import type { Position } from '@/lib/geo/frame';
import { changeOfKind } from '@/lib/plan/edits/devices';
import type { Transmitter } from '@/lib/plan/plan';
import { usePlan } from '../../_store/plan/store';
import { activeTransmitter, editTransmitter, removeTransmitter } from '../../_store/plan/transmitter-edits';
import { t } from '../../_store/workspace/i18n';
import { attempt } from '../../_store/workspace/notices';
import { chooseTool, useSelected, useWorkspace } from '../../_store/workspace/store';
import { IconButton } from '../../_ui/buttons';
import { PositionField } from '../../_ui/fields';
import { Hint, LazyMore, Section } from '../../_ui/section';
import { DeviceField, HeightField, PowerField } from './radio-fields';

const TransmitterRows = lazy(() => import('./transmitter-rows'));
// With the readers of files that it leads to, it would weigh on the first screen.
const StationFields = lazy(() => import('./station-fields'));

const placeTyped = async (position: Position, id?: string) =>
  (await import('../../_store/jobs/places')).placeTyped(position, id);
const searchName = (text: string) => useWorkspace.setState({ dialog: { kind: 'search', text } });

const ImportNodes = () => (
  <IconButton
    icon={Upload}
    label={t('Import a list of nodes')}
    onClick={() =>
      attempt(async () => (await import('../../_store/jobs/files')).chooseImport('transmitters'))
    }
  />
);

export function TransmitterSection() {
  const plan = usePlan();
  const transmitter = activeTransmitter(plan, useSelected('transmitter'));
  if (!transmitter) {
    return (
      <Section title={t('Transmitter')} actions={<ImportNodes />}>
        <Hint>
          {t('There is no transmitter yet. Search a place, mark it on the map, or type where it stands.')}
        </Hint>
        <PositionField onCommit={placeTyped} onName={searchName} />
      </Section>
    );
  }
  const { id, antenna, device } = transmitter;
  const change = (part: Partial<Transmitter>) => editTransmitter(id, part);
  return (
    <Section
      title={t('Transmitter')}
      actions={
        <>
          <ImportNodes />
          <IconButton
            icon={Plus}
            label={t('Add another transmitter')}
            onClick={() => chooseTool('another')}
          />
          <IconButton
            icon={Trash2}
            label={t('Remove the transmitter')}
            onClick={() => removeTransmitter(id)}
          />
        </>
      }
    >
      <Suspense>
        {(plan.transmitters.length > 1 || transmitter.hidden) && <TransmitterRows activeId={id} />}
      </Suspense>
      <PositionField
        value={transmitter.position}
        onCommit={(position) => placeTyped(position, id)}
        onName={searchName}
      />
      {!transmitter.backhaulMHz && (
        <DeviceField value={device} onChange={(kind) => change(changeOfKind(plan, transmitter, kind!))} />
      )}
      <PowerField required radio={transmitter} onChange={change} />
      <HeightField radio={transmitter} onChange={change} />
      <LazyMore title={t('Advanced')} open={Boolean(antenna && antenna.type !== 'omni')}>
        <StationFields transmitter={transmitter} />
      </LazyMore>
    </Section>
  );
}
