import type { Point } from '../geo/frame';
import { isOpen, type Landscape } from '../propagation/cover/landscape';
import { OPEN_PATH, pathCover, type PathCover } from '../propagation/cover/makeup';
import { ProfilePainter } from '../propagation/cover/profile-painter';
import { findCrossedTrees } from '../propagation/crossings/crossings';
import type { Forest } from '../propagation/forest';
import { createModel, MODELS } from '../propagation/models';
import type { Loss, Model } from '../propagation/models/model';
import type { PathSetup } from '../propagation/path-setup';
import { Ray } from '../propagation/ray';
import type { Attenuation, Sightline } from '../radio/budget';

/** What the land does to one path. It holds no power, gain or pattern. */
export interface PathLoss extends Loss, Attenuation {
  sightline: Sightline;
  distanceM: number;
}

/** The same, with what stands in the way. */
export interface CountedLoss extends PathLoss, PathCover {
  /** Listed trees and, with a model that uses cover, the number expected in other forest. */
  treesCrossed: number;
}

const NO_PATH: Loss = { lossDb: NaN, treesDb: NaN, extrapolated: 0 };

/** Follows paths from one antenna through a forest, to points in the forest's metres. It remembers nothing. */
export class Tracer {
  readonly model: Model;
  private readonly ray: Ray;
  private painter?: ProfilePainter;

  constructor(
    readonly setup: PathSetup,
    private readonly forest: Forest,
  ) {
    this.model = createModel(setup, forest);
    this.ray = new Ray(setup, setup.rayWidthM);
  }

  /** The ray is valid until the next call. It is given its crossings if the model needs them, or if asked. */
  aim([eastM, northM]: Point, crossings = false, onCrossed?: (block: number, tree: number) => void): Ray {
    const { setup, ray } = this;
    ray.aim(eastM - setup.eastM, northM - setup.northM);
    if (crossings || MODELS[setup.model.id].needsCrossings)
      findCrossedTrees(this.forest.blocks, setup, ray, onCrossed);
    return ray;
  }

  /** The loss is NaN if the path lacks elevation. */
  loss(point: Point, crossings = false): PathLoss {
    const { setup } = this;
    const ray = this.aim(point, crossings);
    const { lossDb, treesDb, hillsDb, seaM, extrapolated, unlistedTrees } = Number.isNaN(ray.slope)
      ? NO_PATH
      : this.model.loss(ray);
    const sightline = {
      eastM: point[0] - setup.eastM,
      northM: point[1] - setup.northM,
      riseM: ray.riseM,
      polarization: setup.radio.polarization,
    };
    return {
      lossDb,
      treesDb,
      hillsDb,
      seaM,
      extrapolated,
      unlistedTrees,
      distanceM: ray.distanceM,
      sightline,
    };
  }

  /** With the loss of the way back too, where that differs. */
  twoWayLoss(point: Point, crossings = false): PathLoss {
    const loss = this.loss(point, crossings);
    if (MODELS[this.setup.model.id].directional && this.ray.trees && !Number.isNaN(loss.lossDb))
      loss.backLossDb = this.model.loss(this.ray.mirror()).lossDb;
    return loss;
  }

  countedLoss(point: Point, landscape: Landscape): CountedLoss {
    const { setup, ray } = this;
    const loss = this.twoWayLoss(point, true);
    const treesCrossed = Number.isNaN(loss.lossDb) ? 0 : ray.trees + Math.round(loss.unlistedTrees ?? 0);
    const cover = isOpen(landscape)
      ? OPEN_PATH
      : pathCover((this.painter ??= new ProfilePainter({ ...setup, terrain: undefined }, landscape)), ray);
    return Object.assign(loss, cover, { treesCrossed });
  }
}
