import { compareCoverage } from '@/lib/analysis/compare';
import { openLandNote } from '@/lib/analysis/omissions';
import { statisticsOf, type Statistics } from '@/lib/analysis/statistics';
import type { CoverageEngine } from '@/lib/coverage/engine';
import type { Coverage } from '@/lib/coverage/result';
import type { Tree } from '@/lib/forest/tree-set';
import type { Box, Position } from '@/lib/geo/frame';
import { explainLink } from '@/lib/links/explain';
import { predictLinks } from '@/lib/links/links';
import type { LinkEnd, LinkExplanation, LinkResult } from '@/lib/links/types';
import { standingTrees } from '@/lib/plan/forest';
import type { Plan } from '@/lib/plan/plan';
import { bareGround } from '@/lib/propagation/ground/bare-ground';
import { crossedTrees, predict } from '@/lib/propagation/point';
import type { Prediction } from '@/lib/propagation/prediction';
import { powerRangeDbm } from '@/lib/render/colour-range';
import { hillshade } from '@/lib/render/hillshade';
import { paintPicture, type Picture } from '@/lib/render/picture';
import { colourCoverage, type Legend, type ViewId, type ViewOptions } from '@/lib/render/views';
import { describeError, InputError, type Message } from '@/lib/text/message';
import { DeltaDecoder, fingerprint, type Parcel } from '@/lib/threads/bulk';
import { transfer } from '@/lib/threads/remote';
import { coverInView } from './cover-in-view';
import { LiveMap } from './live-map';
import type { Studies } from './studies';
import { treesInView } from './trees-in-view';

export type Look = ViewOptions & {
  view: ViewId;
  /** Keeps the map on show to compare later ones with. */ pinned: boolean;
};

export interface Network {
  links: LinkResult[];
  explanation?: LinkExplanation;
}

export interface Drawing {
  picture: Picture;
  legend: Legend;
  statistics: Statistics;
  trees: number;
  /** The colours of the power view, unless the user has set them. */
  fittedDbm: [number, number];
  openLand?: Message;
  changes?: ReturnType<typeof compareCoverage>['thresholds'];
}

/** `settled` is the number of the last update that the drawing answers in full. */
export type News = { drawing: Drawing; settled?: number } | { progress: number } | { failure: Message };

export type Probe = { prediction: Prediction; trees: Tree[] } | undefined;

/** Holds the plan, keeps its map drawn, and answers the page's questions about it. */
export function createPlanner(engine: CoverageEngine) {
  const decoder = new DeltaDecoder<Plan>();
  let tell: (news: News) => void;
  let asked: { plan: Plan; look: Look; serial: number };
  let shown: { coverage: Coverage; final: boolean } | undefined;

  let pin: Coverage | undefined;
  let studies = { key: '', wanted: new AbortController() };

  function draw(): void {
    if (!shown) return;
    const [{ coverage, final }, { plan, look, serial }] = [shown, asked];
    pin = look.pinned ? (pin ?? (final ? coverage : undefined)) : undefined;
    const comparison = pin && compareCoverage(pin, coverage, plan.thresholdsDbm);
    const { legend, pixelAt } = colourCoverage(look.view, coverage, plan, {
      ...look,
      differenceDb: comparison?.differenceDb,
    });
    const picture = paintPicture(coverage.lattice, pixelAt);
    const drawing = {
      picture,
      legend,
      statistics: statisticsOf(coverage, plan.thresholdsDbm, plan.areas),
      changes: comparison?.thresholds,
      trees: coverage.trees,
      fittedDbm: powerRangeDbm(plan, coverage),
      openLand: openLandNote(plan),
    };
    tell(
      transfer({ drawing, settled: final ? serial : undefined }, [
        picture.pixels.buffer,
        picture.mesh.buffer,
      ]),
    );
  }

  const live = new LiveMap(engine, {
    result(coverage, final) {
      shown = { coverage, final };
      draw();
    },
    progress: (progress) => tell({ progress }),
    failure(error) {
      shown = undefined;
      tell({ failure: describeError(error) });
    },
  });

  return {
    listen(listener: (news: News) => void) {
      tell = listener;
    },

    update(parcel: Parcel<Plan>, look: Look, serial: number) {
      asked = { plan: decoder.unpack(parcel), look, serial };
      const key = fingerprint(asked.plan);
      if (key !== studies.key) {
        studies.wanted.abort();
        studies = { key, wanted: new AbortController() };
      }
      if (!live.follow(asked.plan, look.view === 'trees')) draw();
      else if (shown) shown.final = false;
    },

    probe(position: Position): Probe {
      // A plan that cannot be computed has already been reported.
      if (!asked.plan.transmitters.length || !shown) return undefined;
      const [prediction] = predict(asked.plan, [position]);
      return { prediction, trees: crossedTrees(asked.plan, prediction.transmitter, position).slice(0, 500) };
    },

    network: (inspected?: LinkEnd, stepM?: number): Network => ({
      links: predictLinks(asked.plan),
      explanation: inspected && explainLink(asked.plan, inspected, stepM),
    }),

    /** Nothing if the plan changes meanwhile, or cannot be computed. */
    async study(name: keyof Studies, args: unknown[]): Promise<unknown> {
      const [{ plan }, { signal }] = [asked, studies.wanted];
      const { createStudies } = await import('./studies');
      try {
        return await Reflect.apply(createStudies(plan, signal)[name], undefined, args);
      } catch (error) {
        if (!signal.aborted && !(error instanceof InputError)) throw error;
      }
    },

    hillshade: () => asked.plan.terrain && hillshade(bareGround(asked.plan)!),

    coverInView: (box: Box) => coverInView(asked.plan, box),

    treesInView: (box: Box, widthPx: number) => treesInView(standingTrees(asked.plan), box, widthPx),
  };
}

export type Planner = ReturnType<typeof createPlanner>;
