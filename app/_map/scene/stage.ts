import { Frame, type Point, type Position } from '@/lib/geo/frame';
import { latticePoint } from '@/lib/geo/lattice';
import { bilinear } from '@/lib/geo/raster';
import type { Scene } from '../../_workers/scene';

/** East and north of the middle of a scene, and the altitude. */
export type Place = [x: number, y: number, z: number];

/** A scene, and where things stand in it. */
export class Stage {
  readonly middle: Position;
  readonly sizeM: Point;
  private readonly frame: Frame;
  private readonly middleM: Point;

  constructor(readonly scene: Scene) {
    const { lattice } = scene;
    this.frame = new Frame(lattice.origin);
    this.middleM = latticePoint(lattice, lattice.columns / 2, lattice.rows / 2);
    this.middle = this.frame.toPosition(...this.middleM);
    this.sizeM = [lattice.columns * lattice.cellM, lattice.rows * lattice.cellM];
  }

  /** Some height above the ground. The altitude is NaN off the scene. */
  place(position: Position, heightM = 0): Place {
    const { columns, rows, cellM } = this.scene.lattice;
    const [eastM, northM] = this.frame.toLocal(...position);
    const [x, y] = [eastM - this.middleM[0], northM - this.middleM[1]];
    return [
      x,
      y,
      heightM +
        bilinear(
          this.scene.groundM,
          columns,
          rows,
          x / cellM + (columns - 1) / 2,
          y / cellM + (rows - 1) / 2,
        ),
    ];
  }
}
