// What a scenario's season, years, felling and outage do to a plan. Each is an edit that could be made by hand.
import type { Stand } from '../../forest/stand';
import { round } from '../../text/numbers';
import { withoutEmpty } from '../devices';
import { RANGES } from '../limits';
import { DEFAULT_COVER, type Cover, type Plan, type Scenario, type Transmitter } from '../plan';
import { stationName } from '../stations';

/** Both are assumptions, and each is only the first value of a setting. */
export const ASSUMED = { growthMPerYear: 0.4, wetFactor: 1.3 };

export const standName = ({ name }: Stand, index: number): string => name || `Stand ${index + 1}`;

/** That of a stand or, without one, of all other forest. */
export const growthRateOf = ({ cover }: Pick<Plan, 'cover'>, stand?: Stand): number =>
  stand?.growthMPerYear ?? cover?.growthMPerYear ?? ASSUMED.growthMPerYear;

export const grownHeightM = (heightM: number, gainM: number): number =>
  Math.min(RANGES.treeHeightM[1], round(heightM + gainM, 4));

function withGrowth(plan: Plan, years: number): Plan {
  const { cover, stands, canopyHeightM } = plan;
  const grown = (heightM: number, stand?: Stand) =>
    heightM && grownHeightM(heightM, years * growthRateOf(plan, stand));
  return {
    ...plan,
    ...(cover?.heightM && { cover: { ...cover, heightM: grown(cover.heightM) } }),
    stands: stands.map((stand) => ({ ...stand, heightM: grown(stand.heightM, stand) })),
    canopyHeightM: grown(canopyHeightM),
  };
}

/** The plan under a scenario's conditions. Its rasters and listed trees are too large to follow a drag: `withGrownData` adds their growth. */
export function withConditions(
  plan: Plan,
  { leaves, wetFactor, years, felled, down }: Omit<Scenario, 'name'> = {},
): Plan {
  if (leaves !== undefined || wetFactor !== undefined)
    plan = {
      ...plan,
      cover: { ...DEFAULT_COVER, ...plan.cover, ...withoutEmpty<Partial<Cover>>({ leaves, wetFactor }) },
    };
  if (years) plan = withGrowth(plan, years);
  if (felled?.length) {
    const cut = plan.stands.flatMap((stand, i) =>
      felled.includes(standName(stand, i)) ? { name: standName(stand, i), polygon: stand.polygon } : [],
    );
    plan = { ...plan, clearings: [...plan.clearings, ...cut] };
  }
  if (!down?.length) return plan;
  const transmitters = plan.transmitters.map((each) =>
    down.includes(stationName(each)) ? { ...each, hidden: true } : each,
  );
  return { ...plan, transmitters };
}

/** Transmitters that were worked out under a scenario, with its stations that are down as the plan has them. */
export const withoutOutage = (transmitters: Transmitter[], plan: Plan): Transmitter[] =>
  transmitters.map((each) => {
    const own = each.hidden && plan.transmitters.find(({ id }) => id === each.id);
    return own && !own.hidden ? withoutEmpty({ ...each, hidden: undefined }) : each;
  });
