import type { Feature } from 'geojson';
import { bearingDeg, Frame, RADIANS } from '@/lib/geo/frame';
import type { Plan } from '@/lib/plan/plan';
import { activeTransmitter, editTransmitter } from '../../_store/plan/transmitter-edits';
import { t } from '../../_store/workspace/i18n';
import type { Selection } from '../../_store/workspace/store';
import { line } from '../layers/shapes';
import type { Handle } from './handles';

const ARM_PX = 80;

/** The transmitter in hand, and the end of an arm along its bearing, if its antenna has one. */
function aimArm(plan: Plan, selection: Selection | undefined, metresPerPixel: number) {
  const transmitter = activeTransmitter(plan, selection);
  const antenna = transmitter?.antenna;
  if (
    !antenna ||
    antenna.type === 'omni' ||
    (antenna.type === 'dipole' && plan.radio.polarization === 'vertical')
  )
    return [];
  const frame = new Frame(transmitter.position);
  const [armM, bearing] = [ARM_PX * metresPerPixel, antenna.bearingDeg * RADIANS];
  return [
    {
      transmitter,
      antenna,
      end: frame.toPosition(armM * Math.sin(bearing), armM * Math.cos(bearing)),
    },
  ];
}

export const aimMarks = (...args: Parameters<typeof aimArm>): Feature[] =>
  aimArm(...args).map(({ transmitter, end }) =>
    line([transmitter.position, end], { colour: '#14304f', width: 2.5 }),
  );

export const aimHandles = (...args: Parameters<typeof aimArm>): Handle[] =>
  aimArm(...args).map(({ transmitter: { id, position }, antenna, end }) => ({
    key: 'aim',
    kind: 'aim',
    position: end,
    label: t('Aim the antenna'),
    caption: `${Math.round(antenna.bearingDeg)}°`,
    move(to, gesture) {
      editTransmitter(
        id,
        { antenna: { ...antenna, bearingDeg: Math.round(bearingDeg(position, to)) % 360 } },
        gesture,
      );
    },
  }));
