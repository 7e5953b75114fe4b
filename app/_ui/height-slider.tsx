import { useRef } from 'react';
import { MAX_ADVISED_M } from '@/lib/links/types';
import { round } from '@/lib/text/numbers';
import { heightStepM, size, t } from '../_store/workspace/i18n';
import { attempt } from '../_store/workspace/notices';

interface Props {
  name: string;
  heightM: number;
  colour?: string;
  /** One pull of the slider names one gesture, and so makes one undo step. */
  onChange(heightM: number, gesture: object): void;
}

export function HeightSlider({ name, heightM, colour = 'var(--color-accent)', onChange }: Props) {
  const gesture = useRef({});
  const stepM = heightStepM();
  const begin = () => (gesture.current = {});
  return (
    <label className="col-span-full grid grid-cols-[4.5rem_1fr_3.2rem] items-center gap-2 tabular-nums">
      <span className="truncate">{name}</span>
      <input
        type="range"
        aria-label={t('Height of {name}', { name })}
        aria-valuetext={size(heightM)}
        min={1}
        max={Math.floor(Math.max(MAX_ADVISED_M, heightM) / stepM)}
        value={Math.round(heightM / stepM)}
        className="h-6 min-w-0 pointer-coarse:h-9"
        // Chromium gives a darker accent a white track, even in the dark theme.
        style={{ accentColor: `light-dark(${colour}, color-mix(in srgb, ${colour} 75%, white))` }}
        onPointerDown={begin}
        onFocus={begin}
        onChange={({ target }) =>
          attempt(() => onChange(round(target.valueAsNumber * stepM, 4), gesture.current))
        }
      />
      <span aria-hidden className="text-right font-medium">
        {size(heightM)}
      </span>
    </label>
  );
}
