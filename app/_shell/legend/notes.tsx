import { EyeOff, TriangleAlert, type LucideIcon } from 'lucide-react';
import { useMemo } from 'react';
import { STATUS_WORDS } from '@/lib/links/wording';
import type { LinkStatus } from '@/lib/links/types';
import { shareBeyondTerrain } from '@/lib/plan/edits/grid';
import { useCheckedCalibration } from '../../_store/jobs/calibrating';
import { findRoles, ROLE_NAMES, type Role } from '../../_store/jobs/roles';
import { useLinks, useStudies } from '../../_store/jobs/studies';
import { useWorld } from '../../_store/jobs/world';
import { MAX_LISTED } from '../../_store/plan/receiver-edits';
import { usePlan } from '../../_store/plan/store';
import { percent, say, t } from '../../_store/workspace/i18n';
import { openAboutData, openTab, showLayer, useWorkspace } from '../../_store/workspace/store';
import { Mark } from '../../_ui/mark';
import { Term } from '../../_ui/term';
import type { Drawing } from '../../_workers/planner';

/** More than the rim of a terrain and the sampling of its share account for. */
const HOLES_SHARE = 0.04;

const CHIP = 'card pointer-events-auto flex min-h-6 items-center rounded-md px-1.5 shadow-sm';

const Doubt = ({
  icon: Icon = TriangleAlert,
  text,
  onClick,
}: {
  icon?: LucideIcon;
  text: string;
  onClick(): void;
}) => (
  <button
    type="button"
    onClick={onClick}
    className="flex min-h-6 items-center gap-1.5 text-left text-caution hover:underline"
  >
    <Icon size={13} aria-hidden className="shrink-0" />
    {text}
  </button>
);

/** What the symbols on the map mean, once there are too many to have each its own words. */
export function SymbolKey() {
  const plan = usePlan();
  const links = useLinks();
  const [mesh, network] = [useStudies((state) => state.mesh), useStudies((state) => state.network)];
  const hidden = useWorkspace((state) => state.hiddenLayers);
  const statuses = useMemo(() => new Set(links.map(({ status }) => status)), [links]);
  const roles = new Set(hidden.includes('stations') ? [] : findRoles(plan, { mesh, network }).values());
  const crowd = plan.receivers.length > MAX_LISTED && !hidden.includes('receivers');
  const entries = [
    ...(Object.keys(STATUS_WORDS) as LinkStatus[])
      .filter((id) => crowd && statuses.has(id))
      .map((id) => [id, STATUS_WORDS[id]] as const),
    ...(Object.keys(ROLE_NAMES) as Role[])
      .filter((id) => roles.has(id))
      .map((id) => [id, ROLE_NAMES[id]] as const),
  ];
  return (
    entries.length > 0 && (
      <p className={`${CHIP} flex-wrap gap-x-2.5 max-md:hidden`}>
        {entries.map(([id, name]) => (
          <Mark key={id} id={id}>
            {say(name)}
          </Mark>
        ))}
      </p>
    )
  );
}

/** Why the map may not be what it seems. Each leads to where that is mended. */
export function Doubts({ drawing: { statistics, makeup, openLand } }: { drawing: Drawing }) {
  const plan = usePlan();
  const { world, canopyMap, terrain } = plan;
  const outdated = useCheckedCalibration()?.outdated;
  const status = useWorld((state) => state.status);
  const unseen = useWorkspace(({ hiddenLayers }) => hiddenLayers.includes('signal'));
  const unfetched = (world?.canopy && !canopyMap) || (world?.terrain && !terrain);
  const lacking = status === 'paused' || (status === 'idle' && unfetched);
  const { extrapolated, noElevation } = statistics;
  // A round map of a whole square file lacks its corners by nature, which is no cause for doubt.
  const holed = noElevation > (shareBeyondTerrain(plan) ?? -HOLES_SHARE) + HOLES_SHARE;
  const [toResults, toLand] = [() => openTab('results'), () => openTab('land')];
  return (
    <div
      className={`${CHIP} flex-wrap justify-end gap-x-2.5 empty:hidden max-md:flex-col max-md:items-start`}
    >
      {unseen && (
        <Doubt icon={EyeOff} text={t('The signal is hidden')} onClick={() => showLayer('signal', true)} />
      )}
      {outdated && <Doubt text={t('Calibration out of date')} onClick={toResults} />}
      {noElevation > 0 && !holed && (
        <span className="text-muted">{t('The map ends where its terrain does')}</span>
      )}
      {holed && (
        <Doubt
          text={t('{share} without elevation, and not counted', { share: percent(noElevation) })}
          onClick={toLand}
        />
      )}
      {lacking && <Doubt text={t('Forest or hills not fetched')} onClick={openAboutData} />}
      {Boolean(makeup?.missing) && status !== 'fetching' && (
        <Doubt
          text={t('{share} without canopy data, hatched', { share: percent(makeup!.missing) })}
          onClick={toLand}
        />
      )}
      {openLand && !lacking && status !== 'fetching' && <Doubt text={say(openLand)} onClick={toLand} />}
      {extrapolated.any > 0 && (
        <div className="-mr-1 flex items-center">
          <Doubt text={t('{share} extrapolated', { share: percent(extrapolated.any) })} onClick={toResults} />
          <Term id="extrapolated" />
        </div>
      )}
    </div>
  );
}
