import { Plus, Trash2, Upload } from 'lucide-react';
import { lazy, Suspense, useState } from 'react';
import type { Position } from '@/lib/geo/frame';
import { RANGES } from '@/lib/plan/limits';
import type { Transmitter } from '@/lib/plan/plan';
import { dbmToWatts } from '@/lib/radio/wave';
import { refuse } from '@/lib/text/message';
import { usePlan } from '../../_store/plan/store';
import { activeTransmitter, editTransmitter, removeTransmitter } from '../../_store/plan/transmitter-edits';
import { number, t } from '../../_store/workspace/i18n';
import { attempt } from '../../_store/workspace/notices';
import { chooseTool, select, useSelected, useWorkspace } from '../../_store/workspace/store';
import { IconButton } from '../../_ui/buttons';
import { NumberField, PositionField, SelectField, TextField } from '../../_ui/fields';
import { Hint, More, Section } from '../../_ui/section';
import { GainFields, HeightField } from './station-fields';
import { TransmitterRows } from './transmitter-rows';

// With the readers of files that it leads to, it would weigh on the first screen.
const AntennaFields = lazy(() => import('./antenna-fields'));

function watts(dbm: number): string {
  const value = Number(dbmToWatts(dbm).toPrecision(3));
  return value < 1 ? `${number(value * 1000)} mW` : `${number(value)} W`;
}

const placeTyped = async (position: Position) =>
  (await import('../../_store/jobs/places')).placeTyped(position);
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
  const [advanced, setAdvanced] = useState(false);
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
  const { id, powerDbm } = transmitter;
  const change = (part: Partial<Transmitter>) => editTransmitter(id, part);
  const rename = (text: string) => {
    change({ id: text.trim() || refuse('A name cannot be empty.') });
    select({ kind: 'transmitter', id: text.trim() });
  };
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
      <TransmitterRows activeId={id} />
      <PositionField value={transmitter.position} onCommit={placeTyped} onName={searchName} />
      <NumberField
        label={t('Power')}
        term="dbm"
        unit="dBm"
        hint={t('{watts}; or type watts', { watts: watts(powerDbm) })}
        value={powerDbm}
        range={RANGES.powerDbm}
        onCommit={(powerDbm) => change({ powerDbm })}
      />
      <HeightField station={transmitter} onChange={change} />
      <More title={t('Advanced')} open={Boolean(transmitter.antenna)} onOpen={() => setAdvanced(true)}>
        <GainFields station={transmitter} onChange={change} />
        <Suspense>
          {(advanced || transmitter.antenna) && <AntennaFields transmitter={transmitter} />}
        </Suspense>
        <TextField wide label={t('Name')} value={id} onCommit={rename} />
        {plan.transmitters.length > 1 && (
          <NumberField
            wide
            label={t('Its own sensitivity')}
            term="mesh"
            unit="dBm"
            placeholder={plan.receiver.sensitivityDbm}
            value={transmitter.sensitivityDbm}
            range={RANGES.levelDbm}
            onCommit={(sensitivityDbm) => change({ sensitivityDbm })}
            onClear={() => change({ sensitivityDbm: undefined })}
          />
        )}
        {plan.transmitters.length > 1 && (
          <SelectField
            wide
            label={t('Relay for')}
            term="relay"
            value={transmitter.fedBy ?? ''}
            onChange={(source) => change({ fedBy: source || undefined })}
            options={[
              ['', t('Not a relay')],
              ...plan.transmitters
                .filter((other) => other.id !== id)
                .map((other) => [other.id, other.id] as const),
            ]}
          />
        )}
      </More>
    </Section>
  );
}
