import { mastCurveSvg } from '@/lib/charts/link';
import { mastCurveNote } from '@/lib/siting/wording';
import { useStudies } from '../../_store/jobs/studies';
import { usePlan } from '../../_store/plan/store';
import { editTransmitter } from '../../_store/plan/transmitter-edits';
import { language, say } from '../../_store/workspace/i18n';
import { Chart } from '../../_ui/chart';
import { HeightSlider } from '../../_ui/height-slider';

/** How much of the area of interest one mast covers at each height. */
export function MastHeight() {
  const curve = useStudies((state) => state.mastCurve);
  const mast = usePlan().transmitters.find(({ id }) => id === curve?.transmitter);
  if (!curve || !mast) return null;
  return (
    <div className="col-span-full grid gap-2">
      <p className="wrap-anywhere">{say(mastCurveNote(curve))}</p>
      <Chart height={160} draw={(size) => mastCurveSvg(curve, size, language())} />
      <HeightSlider
        name={mast.id}
        heightM={mast.heightM}
        onChange={(heightM, gesture) => editTransmitter(mast.id, { heightM }, gesture)}
      />
    </div>
  );
}
