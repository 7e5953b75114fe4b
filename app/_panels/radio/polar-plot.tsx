import { RADIANS } from '@/lib/geo/frame';
import { antennaGain } from '@/lib/radio/antenna';
import type { Antenna } from '@/lib/radio/antenna-types';
import type { Polarization } from '@/lib/radio/wave';
import { t } from '../../_store/workspace/i18n';

const DEPTH_DB = 30;

/** `gainAt` takes an angle clockwise from the top. */
function Cut({ caption, mark, gainAt }: { caption: string; mark: string; gainAt(angle: number): number }) {
  const points = Array.from({ length: 180 }, (_, i) => {
    const angle = (2 * i + 0.01) * RADIANS;
    const reach = 45 * Math.max(0, 1 + gainAt(angle) / DEPTH_DB);
    return `${(reach * Math.sin(angle)).toFixed(1)},${(-reach * Math.cos(angle)).toFixed(1)}`;
  });
  return (
    <figure>
      <svg viewBox="-60 -58 120 106" role="img" aria-label={caption} className="w-full">
        <g className="fill-none stroke-line">
          {[15, 30, 45].map((r) => (
            <circle key={r} r={r} />
          ))}
          <path d="M-45 0H45M0-45V45" />
        </g>
        <polygon points={points.join(' ')} className="fill-accent/20 stroke-accent" strokeLinejoin="round" />
        <text y={-49} textAnchor="middle" className="fill-muted text-[8px]">
          {mark}
        </text>
      </svg>
      <figcaption className="text-center text-xs text-muted">{caption}</figcaption>
    </figure>
  );
}

export function PolarPlots({ antenna, polarization }: { antenna: Antenna; polarization: Polarization }) {
  const gain = antennaGain(antenna, polarization);
  const [east, north] = [Math.sin(antenna.bearingDeg * RADIANS), Math.cos(antenna.bearingDeg * RADIANS)];
  const sideGain = (angle: number) => {
    const ahead = Math.sin(angle);
    return gain(Math.sign(ahead) * east, Math.sign(ahead) * north, Math.cos(angle) / Math.abs(ahead));
  };
  return (
    <>
      <Cut
        caption={t('From above; 10 dB rings')}
        mark={t('N')}
        gainAt={(angle) => gain(Math.sin(angle), Math.cos(angle), 0)}
      />
      <Cut caption={t('From the side')} mark={t('Up')} gainAt={sideGain} />
    </>
  );
}
