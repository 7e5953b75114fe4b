import type { compareCoverage } from '@/lib/analysis/compare';
import { mapMakeup } from '@/lib/analysis/map-makeup';
import { openLandNote } from '@/lib/analysis/omissions';
import { statisticsOf, type Statistics } from '@/lib/analysis/statistics';
import { weakerWayNote } from '@/lib/coverage/budgets';
import type { CoverageEngine } from '@/lib/coverage/engine';
import type { Coverage } from '@/lib/coverage/result';
import type { Tree } from '@/lib/forest/tree-set';
import type { Box, Position } from '@/lib/geo/frame';
import { Lands } from '@/lib/land/lands';
import { crossedTrees, predictAt } from '@/lib/land/predict';
import {
  listenerAt,
  resolvePlan,
  serving,
  withDirection,
  withOutdated,
  type ResolvedPlan,
} from '@/lib/land/resolve';
import { predictLinks } from '@/lib/links/links';
import type { LinkEnd, LinkExplanation, LinkResult } from '@/lib/links/types';
import type { Calibration, Plan } from '@/lib/plan/plan';
import { scenarioNamed } from '@/lib/plan/scenarios/design';
import type { Makeup } from '@/lib/propagation/cover/makeup';
import type { Prediction } from '@/lib/propagation/prediction';
import { waysOf, type Direction } from '@/lib/radio/budget';
import { paintPicture, type MapPicture } from '@/lib/render/picture';
import type { ViewId } from '@/lib/render/view-names';
import { colourCoverage, fittedRangeDbm, forView, type Legend, type ViewOptions } from '@/lib/render/views';
import { describeError, InputError, type Message } from '@/lib/text/message';
import { DeltaDecoder, fingerprint, type Parcel } from '@/lib/threads/bulk';
import { Gate } from '@/lib/threads/gate';
import { Latest } from '@/lib/threads/latest';
import { transfer } from '@/lib/threads/remote';
import { Baseline } from './baseline';
import { coverInView, describeSpot, type Spot } from './cover-in-view';
import { Findings } from './findings';
import { LiveMap } from './live-map';
import { givesSameResults, hasManyLinks } from './plan-facts';
import type { Studies } from './studies';
import { treesInView } from './trees-in-view';

export type Look = ViewOptions & {
  view: ViewId;
  direction: Direction;
  /** The name of the one on show. */
  scenario?: string;
};

export interface CurrentLinks {
  /** None if the plan has so many that they are a study. */
  links: LinkResult[];
  explanation?: LinkExplanation;
}

export interface Drawing {
  picture: MapPicture;
  legend: Legend;
  statistics: Statistics;
  trees: number;
  /** The colours of the power view, unless the user has set them. */
  fittedDbm: [number, number];
  twoWay: boolean;
  weakerWay?: Message;
  openLand?: Message;
  makeup?: Makeup;
  changes?: ReturnType<typeof compareCoverage>['thresholds'];
}

export type News =
  { drawing: Drawing } | { progress: number } | { meshProgress: number } | { failure: Message };

/** What is at a place: the land, and the signal with the trees that it crosses. */
export interface Probe extends Spot {
  prediction?: Prediction;
  trees: Tree[];
}

const onDemand = () => import('./on-demand');

/** Holds the plan, keeps its map drawn, and answers the page's questions about it. */
export function createPlanner(engine: CoverageEngine) {
  const decoder = new DeltaDecoder<Plan>();
  const lands = new Lands();
  let tell: (news: News) => unknown;
  let asked: { resolved: ResolvedPlan; look: Look; settle(drawn: boolean): void };
  let shown: { coverage: Coverage; final: boolean } | undefined;

  let forest: Pick<Drawing, 'openLand' | 'makeup'> | undefined;
  /** A study would hold up the first picture of an edit, so it waits for that. */
  const drafted = new Gate();
  const baseline = new Baseline(engine);
  const findings = new Findings();
  const studies = new Latest();
  let studied: { plan?: Plan; key?: string; questions?: Studies } = {};

  function draw(): void {
    if (!shown) return;
    const [{ coverage, final }, { resolved, look, settle }] = [shown, asked];
    const { plan } = resolved;
    const compared = look.view === 'difference' && resolved.scenario;
    const comparison = compared ? baseline.compare(resolved, coverage) : undefined;
    const { legend, pixelAt, field } = colourCoverage(look.view, coverage, resolved, {
      ...look,
      differenceDb: comparison?.differenceDb,
    });
    const picture = paintPicture(coverage.lattice, pixelAt, field);
    const twoWay = waysOf(resolved.receiver) === 'both';
    // Among many masts these take as long as a draft, and a drag hardly changes them.
    if (final || !forest || plan.transmitters.length === 1)
      forest = { openLand: openLandNote(resolved), makeup: mapMakeup(resolved) };
    const drawing = {
      picture,
      legend,
      statistics: statisticsOf(coverage, plan.thresholdsDbm, plan.areas),
      changes: comparison?.thresholds,
      trees: coverage.trees,
      fittedDbm: fittedRangeDbm(coverage, resolved),
      twoWay,
      weakerWay: twoWay ? weakerWayNote(resolved) : undefined,
      ...forest,
    };
    const buffers = [picture.pixels, picture.mesh, picture.levels?.codes].flatMap(
      (each) => each?.buffer ?? [],
    );
    const heard = tell(transfer({ drawing }, buffers));
    if (final && compared && !comparison)
      baseline.compute(resolved).then(
        (done) => done && draw(),
        (error) => tell({ failure: describeError(error) }),
      );
    // News travels apart from the answer, which must not overtake it.
    else if (final) void Promise.resolve(heard).then(() => settle(true));
  }

  const live = new LiveMap(engine, {
    result(coverage, final) {
      shown = { coverage, final };
      draw();
      drafted.open();
    },
    progress: (progress) => tell({ progress }),
    failure(error) {
      shown = undefined;
      drafted.open();
      tell({ failure: describeError(error) });
    },
  });

  return {
    listen(listener: (news: News) => void) {
      tell = listener;
    },

    /** `outdated` is what is known of the calibration. Gives true once the whole map is drawn, and false if another update comes first. */
    update(parcel: Parcel<Plan>, outdated: Calibration['outdated'], look: Look): Promise<boolean> {
      const plan = decoder.unpack(parcel);
      const scenario = scenarioNamed(plan, look.scenario);
      const resolved = forView(
        withDirection(withOutdated(resolvePlan(plan, lands, scenario), outdated), look.direction),
        look.view,
      );
      const key = fingerprint([outdated, scenario?.name]);
      if (!studied.plan || !givesSameResults(plan, studied.plan) || key !== studied.key) {
        studies.renew();
        studied = { plan, key };
      }
      if (resolved.land !== asked?.resolved.land) forest = undefined;
      asked?.settle(false);
      baseline.stop();
      return new Promise((settle) => {
        asked = { resolved, look, settle };
        if (!live.follow(resolved, look.view === 'trees')) return draw();
        if (shown) shown.final = false;
        drafted.close();
      });
    },

    probe(position: Position): Probe {
      const { resolved } = asked;
      const spot = describeSpot(resolved, position);
      // A plan that cannot be computed has already been reported.
      if (!serving(resolved.transmitters).length || !shown) return { ...spot, trees: [] };
      const [prediction] = predictAt(resolved, [{ position }]);
      const from = resolved.transmitters.find(({ id }) => id === prediction.transmitter)!;
      const trees = crossedTrees(resolved.land, from, listenerAt(resolved.receiver, { position }));
      return { ...spot, prediction, trees: trees.slice(0, 500) };
    },

    /** The code that explains a link is loaded when the first is inspected. */
    async links(inspected?: LinkEnd, stepM?: number): Promise<CurrentLinks> {
      const { resolved } = asked;
      return {
        links: hasManyLinks(resolved.plan) ? [] : predictLinks(resolved),
        explanation: inspected && (await onDemand()).explainLink(resolved, inspected, stepM),
      };
    },

    /** Nothing if the plan changes meanwhile, or cannot be computed. */
    async study(name: keyof Studies, args: unknown[]): Promise<unknown> {
      const [{ resolved }, { signal }, present] = [asked, studies, studied];
      const { createStudies } = await onDemand();
      await drafted.passed;
      present.questions ??= createStudies(
        resolved,
        findings,
        signal,
        (meshProgress) => signal.aborted || tell({ meshProgress }),
      );
      try {
        return await Reflect.apply(present.questions[name], undefined, args);
      } catch (error) {
        if (!signal.aborted && !(error instanceof InputError)) throw error;
      }
    },

    scene: async (centre: Position, reachM: number) =>
      (await onDemand()).buildScene(asked.resolved, centre, reachM),

    async hillshade() {
      const ground = asked.resolved.land.scenery.bareGround();
      return ground && (await onDemand()).hillshade(ground);
    },

    coverInView: (box: Box) => coverInView(asked.resolved, box),

    treesInView: (box: Box, widthPx: number) => treesInView(asked.resolved.land.standingTrees, box, widthPx),
  };
}

export type Planner = ReturnType<typeof createPlanner>;
