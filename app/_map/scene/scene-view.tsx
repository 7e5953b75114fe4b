import { RotateCcw, RotateCw } from 'lucide-react';
import type { Map as MapLibre } from 'maplibre-gl';
import { useEffect, useRef, useState } from 'react';
import type { LinkExplanation } from '@/lib/links/types';
import { roughLengthText } from '@/lib/network/wording';
import { useResults } from '../../_store/jobs/planner';
import { usePlan, usePlanStore } from '../../_store/plan/store';
import { language, t } from '../../_store/workspace/i18n';
import { reportFault } from '../../_store/workspace/notices';
import { useWorkspace } from '../../_store/workspace/store';
import { IconButton } from '../../_ui/buttons';
import { creditOf } from '../credit';
import { loadMapLibre } from '../planner-map';
import { listPassages, PASSAGE_COLOURS, type Medium } from './passage';
import { openTiltedMap } from './tilted-map';

const TURN_DEG = 30;

/** How much of the straight line runs in each medium, in the colours that it is drawn in. */
function PassageKey({ explanation: { link, side } }: { explanation: LinkExplanation }) {
  const passages = listPassages(side, link.distanceM);
  const words: Record<Medium, (length: string) => string> = {
    air: (length) => t('{length} in the open', { length }),
    trees: (length) => t('{length} through trees', { length }),
    ground: (length) => t('{length} through the ground', { length }),
  };
  return (
    <ul aria-label={t('The straight line')} className="flex flex-wrap gap-x-3">
      {(Object.keys(words) as Medium[]).map((medium) => {
        const share = passages.reduce(
          (sum, part) => sum + (part.medium === medium ? part.to - part.from : 0),
          0,
        );
        return (
          share > 0 && (
            <li key={medium} className="flex items-center gap-1.5">
              <span
                className="h-1.5 w-4 rounded-full ring-1 ring-black/70"
                style={{ background: PASSAGE_COLOURS[medium] }}
              />
              {words[medium](roughLengthText(share * link.distanceM, language()))}
            </li>
          )
        );
      })}
    </ul>
  );
}

/** The map in relief. `onMap` is given its camera. */
export default function SceneView({ flat, onMap }: { flat: MapLibre; onMap(map?: MapLibre): void }) {
  const container = useRef<HTMLDivElement>(null);
  const [map, setMap] = useState<MapLibre>();
  const [found, setFound] = useState<boolean>();
  const plan = usePlan();
  const scenario = usePlanStore((state) => state.scenario);
  const explanation = useResults(({ answers }) => answers.explanation);
  useEffect(() => {
    const opening = loadMapLibre()
      .then((library) => {
        if (!container.current) return;
        const opened = openTiltedMap(library, container.current, flat, setFound);
        opened.map.getCanvas().ariaLabel = t('Map in relief');
        for (const tell of [setMap, onMap]) tell(opened.map);
        return opened;
      })
      .catch((error) => {
        useWorkspace.setState({ tilted: false });
        reportFault(error);
      });
    return () => {
      onMap(undefined);
      void opening.then((opened) => opened?.close());
    };
  }, [flat, onMap]);
  const turn = (byDeg: number) => map?.easeTo({ bearing: map.getBearing() + byDeg });
  const credit = creditOf(plan);
  return (
    <div
      data-testid="scene"
      data-tool="select"
      data-built={found !== undefined}
      className="sky absolute inset-0"
    >
      <div ref={container} className="size-full" />
      <div className="card absolute top-3 left-3 flex max-w-[calc(100%-1.5rem)] items-center gap-1 p-0.5 pr-2.5 text-xs md:max-w-[calc(100%-4.5rem)]">
        <IconButton icon={RotateCcw} label={t('Turn left')} onClick={() => turn(-TURN_DEG)} />
        <IconButton icon={RotateCw} label={t('Turn right')} onClick={() => turn(TURN_DEG)} />
        <div className="min-w-0 py-0.5">
          {scenario && (
            <p className="truncate font-medium text-caution">{t('Scenario: {name}', { name: scenario })}</p>
          )}
          {explanation && !explanation.link.noElevation && <PassageKey explanation={explanation} />}
          <p
            className={`text-muted ${explanation && found && plan.ground === 'terrain' ? 'max-md:hidden' : ''}`}
          >
            {found === false
              ? t('The plan has no elevation here.')
              : plan.ground === 'terrain'
                ? t('Heights are true to scale.')
                : t('The plan has no hills, so the ground is level.')}{' '}
            <span className="pointer-coarse:hidden">{t('Drag with the right button to turn and tilt.')}</span>
          </p>
        </div>
      </div>
      {credit && (
        <p className="absolute right-0 bottom-0 bg-surface px-1 text-[10px] leading-4 text-muted">{credit}</p>
      )}
    </div>
  );
}
