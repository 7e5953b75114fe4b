import { RANGES } from '@/lib/plan/limits';
import { waterLevelM } from '@/lib/plan/world';
import { fixGround } from '../_store/jobs/world-edits';
import { usePlan } from '../_store/plan/store';
import { t } from '../_store/workspace/i18n';
import { CheckField, NumberField } from '../_ui/fields';

/** Lets the user overrule what is done to the terrain. */
export function GroundFixFields() {
  const plan = usePlan();
  const { terrain, groundFix: { canopyShare, waterLevelM: ownLevel } = {} } = plan;
  const levelM = waterLevelM(plan);
  return (
    <>
      <NumberField
        wide
        label={t('Share of the canopy to take off')}
        unit="%"
        placeholder={100 * (terrain?.canopy?.share ?? 0)}
        hint={t('Type 0 for bare ground. Leave it empty for what was found.')}
        value={canopyShare === undefined ? undefined : 100 * canopyShare}
        range={[0, 100]}
        onCommit={(percent) => fixGround({ canopyShare: percent / 100 })}
        onClear={() => fixGround({ canopyShare: undefined })}
      />
      <CheckField
        label={t('Low ground lies under water')}
        hint={t('Turn it off for dry land below sea level.')}
        checked={levelM !== undefined}
        onChange={(on) => fixGround({ waterLevelM: on ? (terrain?.water ? undefined : 0) : 'none' })}
      />
      {levelM !== undefined && (
        <NumberField
          wide
          label={t('Level of the water')}
          unit="m"
          placeholder={levelM}
          value={ownLevel === undefined ? undefined : levelM}
          range={RANGES.waterLevelM}
          onCommit={(waterLevelM) => fixGround({ waterLevelM })}
          onClear={() => fixGround({ waterLevelM: undefined })}
        />
      )}
    </>
  );
}
