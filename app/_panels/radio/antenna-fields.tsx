import { deviceNamed } from '@/lib/plan/devices';
import { RANGES } from '@/lib/plan/limits';
import type { Transmitter } from '@/lib/plan/plan';
import type { Antenna } from '@/lib/radio/antenna-types';
import { chooseAntenna } from '../../_store/jobs/files';
import { usePlan } from '../../_store/plan/store';
import { editTransmitter } from '../../_store/plan/transmitter-edits';
import { t } from '../../_store/workspace/i18n';
import { NumberField, SelectField } from '../../_ui/fields';
import { PolarPlots } from './polar-plot';

export function AntennaFields({ transmitter: { id, antenna, device } }: { transmitter: Transmitter }) {
  const plan = usePlan();
  const { polarization } = plan.radio;
  const set = (antenna: Antenna | undefined) => editTransmitter(id, { antenna });
  function choose(type: Antenna['type'] | 'file') {
    const aim = { bearingDeg: antenna?.bearingDeg ?? 0, tiltDeg: antenna?.tiltDeg ?? 0 };
    if (type === 'file') chooseAntenna();
    if (type === 'omni') set(deviceNamed(plan, device)?.antenna && { type, ...aim });
    if (type === 'dipole') set({ type, ...aim });
    if (type === 'beam') set({ type, ...aim, beamwidthDeg: 60, frontToBackDb: 20 });
  }
  const shaped = antenna && antenna.type !== 'omni';
  return (
    <>
      <SelectField<Antenna['type'] | 'file'>
        wide
        label={t('Antenna')}
        value={antenna?.type ?? 'omni'}
        onChange={choose}
        hint={shaped && t('The antenna gain is its peak.')}
        options={[
          ['omni', t('Omnidirectional')],
          ['dipole', t('Dipole')],
          ['beam', t('Beam')],
          ...(antenna?.type === 'pattern'
            ? [['pattern', antenna.pattern.name || t('Pattern')] as const]
            : []),
          ['file', t('From a pattern file…')],
        ]}
      />
      {shaped && (
        <>
          <NumberField
            label={t('Bearing')}
            unit="°"
            value={antenna.bearingDeg}
            range={RANGES.bearingDeg}
            onCommit={(bearingDeg) => set({ ...antenna, bearingDeg })}
          />
          <NumberField
            label={t('Tilt down')}
            unit="°"
            value={antenna.tiltDeg}
            range={RANGES.tiltDeg}
            onCommit={(tiltDeg) => set({ ...antenna, tiltDeg })}
          />
          {antenna.type === 'beam' && (
            <>
              <NumberField
                label={t('Beam width')}
                unit="°"
                value={antenna.beamwidthDeg}
                range={RANGES.beamwidthDeg}
                onCommit={(beamwidthDeg) => set({ ...antenna, beamwidthDeg })}
              />
              <NumberField
                label={t('Front to back')}
                unit="dB"
                value={antenna.frontToBackDb}
                range={RANGES.frontToBackDb}
                onCommit={(frontToBackDb) => set({ ...antenna, frontToBackDb })}
              />
            </>
          )}
          <PolarPlots antenna={antenna} polarization={polarization} />
        </>
      )}
    </>
  );
}
