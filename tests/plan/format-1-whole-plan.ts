// What tests/fixtures/format-1-whole holds: the keys of all the smaller frozen plans, together in one.
import {
  COMPLETE_PLAN,
  MEASURED_PLAN,
  NETWORK_PLAN,
  SCENARIOS_PLAN,
  SITING_PLAN,
  TERRAIN_PLAN,
  TWO_WAY_PLAN,
} from './format-1-later-plans';

const [RIDGE, ...OTHERS] = TWO_WAY_PLAN.transmitters;

export const WHOLE_PLAN = {
  ...MEASURED_PLAN,
  ...NETWORK_PLAN,
  ...SCENARIOS_PLAN,
  ...TERRAIN_PLAN,
  ...TWO_WAY_PLAN,
  name: 'Synthetic network with everything',
  model: { id: 'free-space' },
  devices: [...TWO_WAY_PLAN.devices, ...NETWORK_PLAN.devices],
  transmitters: [{ ...RIDGE, inTree: true }, ...OTHERS],
  receivers: [...TWO_WAY_PLAN.receivers, ...MEASURED_PLAN.receivers],
  layers: COMPLETE_PLAN.layers,
  siting: { ...SITING_PLAN.siting, ...NETWORK_PLAN.siting, ...SCENARIOS_PLAN.siting },
  calibration: { ...COMPLETE_PLAN.calibration, ...MEASURED_PLAN.calibration },
};

/** The settings that the first two frozen browsers lack. */
export const LATER_PREFERENCES = {
  direction: 'back',
  mapterhornUrl: 'https://hills.example/{z}/{x}/{y}.webp',
  refusedHosts: ['terrain.example'],
  ownRadios: [
    {
      name: 'Our crew',
      radio: { frequencyMHz: 155, polarization: 'vertical' },
      devices: TWO_WAY_PLAN.devices,
      transmitter: { device: 'Mast radio', powerDbm: 44, heightM: 20, gainDbi: 5, cableLossDb: 1.5 },
      receiver: {
        device: 'Portable',
        powerDbm: 37,
        sensitivityDbm: -118,
        heightM: 1,
        gainDbi: -3,
        cableLossDb: 0,
      },
      thresholdsDbm: [-98, -108],
    },
  ],
};
