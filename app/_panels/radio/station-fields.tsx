import { Antenna } from 'lucide-react';
import { withAntennaAdded, withBackhaul, withBackhaulTuned } from '@/lib/plan/edits/stations';
import { RANGES } from '@/lib/plan/limits';
import type { Plan, Transmitter } from '@/lib/plan/plan';
import { groupStations, stationName } from '@/lib/plan/stations';
import { refuse } from '@/lib/text/message';
import { edit, usePlan } from '../../_store/plan/store';
import { editTransmitter } from '../../_store/plan/transmitter-edits';
import { t } from '../../_store/workspace/i18n';
import { attempt } from '../../_store/workspace/notices';
import { select } from '../../_store/workspace/store';
import { Button } from '../../_ui/buttons';
import { CheckField, NumberField, SelectField, TextField } from '../../_ui/fields';
import { AntennaFields } from './antenna-fields';
import FittingFields from './fitting-fields';
import { CarriedField, SensitivityField } from './radio-fields';

/** Makes an edit that adds antennas, and selects the one on this mast. */
function mount(before: Plan, after: Plan, station: string): void {
  edit(after);
  const isNew = ({ id }: Transmitter) => !before.transmitters.some((each) => each.id === id);
  select({ kind: 'transmitter', id: groupStations(after.transmitters).get(station)!.find(isNew)!.id });
}

/** How a station is tied to the others. */
function NetworkFields({ transmitter }: { transmitter: Transmitter }) {
  const plan = usePlan();
  const { id, fedBy, backhaulMHz, relays } = transmitter;
  const station = stationName(transmitter);
  const others = plan.transmitters.filter((other) => stationName(other) !== station);
  if (!others.length) return null;
  const feeders = others.filter((other) => other.backhaulMHz === backhaulMHz || other.id === fedBy);
  return (
    <>
      <SelectField
        wide
        label={t('Relay for')}
        term="relay"
        value={fedBy ?? ''}
        onChange={(source) => editTransmitter(id, { fedBy: source || undefined })}
        options={[['', t('Not a relay')], ...feeders.map((other) => [other.id, other.id] as const)]}
      />
      {!backhaulMHz && (
        <>
          <SelectField
            wide
            label={t('Add a backhaul from')}
            term="backhaul"
            value=""
            onChange={(feeder) => mount(plan, withBackhaul(plan, id, feeder, t('backhaul')), station)}
            options={[
              ['', t('Choose a station…')],
              ...[...groupStations(others)].map(([name, [first]]) => [first.id, name] as const),
            ]}
          />
          <CheckField
            label={t('It passes on other nodes’ messages')}
            checked={relays !== false}
            onChange={(checked) => editTransmitter(id, { relays: checked && undefined })}
          />
        </>
      )}
    </>
  );
}

/** All of a transmitter that one link seldom needs. */
export default function StationFields({ transmitter }: { transmitter: Transmitter }) {
  const plan = usePlan();
  const { id, backhaulMHz, sensitivityDbm = plan.receiver.sensitivityDbm } = transmitter;
  const props = {
    radio: { ...transmitter, sensitivityDbm },
    onChange: (change: Partial<Transmitter>) => editTransmitter(id, change),
  };
  function rename(text: string) {
    props.onChange({ id: text.trim() || refuse('A name cannot be empty.') });
    select({ kind: 'transmitter', id: text.trim() });
  }
  return (
    <>
      {backhaulMHz && (
        <NumberField
          wide
          label={t('Backhaul frequency')}
          term="backhaul"
          unit="MHz"
          value={backhaulMHz}
          range={RANGES.frequencyMHz}
          onCommit={(frequencyMHz) => edit(withBackhaulTuned(plan, id, frequencyMHz))}
        />
      )}
      <SensitivityField required {...props} />
      <CarriedField {...props} />
      <FittingFields sited backhaulMHz={backhaulMHz} {...props} />
      <AntennaFields transmitter={transmitter} />
      <TextField wide label={t('Name')} value={id} onCommit={rename} />
      <NetworkFields transmitter={transmitter} />
      {(transmitter.inTree ?? plan.siting?.inTrees) && (
        <CheckField
          label={t('It is fixed to a tree')}
          checked={Boolean(transmitter.inTree)}
          onChange={(checked) => props.onChange({ inTree: checked || undefined })}
        />
      )}
      <Button
        icon={Antenna}
        className="col-span-full"
        onClick={() => attempt(() => mount(plan, withAntennaAdded(plan, id), stationName(transmitter)))}
      >
        {t('Add an antenna to this mast')}
      </Button>
    </>
  );
}
