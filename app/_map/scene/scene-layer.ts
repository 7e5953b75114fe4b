import type { CustomLayerInterface, CustomRenderMethodInput, Map as MapLibre } from 'maplibre-gl';
import { latticePoint } from '@/lib/geo/lattice';
import { Frame } from '@/lib/geo/frame';
import { toMercator, worldWidthM } from '@/lib/geo/mercator';
import type { MapPicture } from '@/lib/render/picture';
import { isDark } from '../../_store/workspace/screen';
import { createProgram, type Gl, type Shaders, type Uniforms } from '../layers/gl';
import { SignalTextures, type SignalLook } from '../layers/signal-paint';
import { NUMBERS_PER_LINE } from './figures';
import { CROWNS, LINES, SURFACE } from './shaders';
import type { Place, Stage } from './stage';

/** Of the camera's distance, the nearest that is drawn. */
const NEAR_SHARE = 0.02;

export interface SceneContent {
  stage?: Stage;
  lines?: Float32Array;
  picture?: MapPicture;
  look: SignalLook;
  crowns: boolean;
}

/** One program with its own vertices, which are sent again only when they change. */
function createPass(gl: Gl, shaders: Shaders, sizes: number[], instanced = false) {
  const [use, array, buffer, indexBuffer] = [
    createProgram(gl, shaders),
    gl.createVertexArray(),
    gl.createBuffer(),
    gl.createBuffer(),
  ];
  const stride = sizes.reduce((sum, size) => sum + size);
  let sent: Float32Array | undefined;
  return (values: Float32Array, indices?: Uint32Array): Uniforms => {
    gl.bindVertexArray(array);
    if (values === sent) return use();
    sent = values;
    gl.bindBuffer(gl.ARRAY_BUFFER, buffer);
    gl.bufferData(gl.ARRAY_BUFFER, values, gl.STATIC_DRAW);
    sizes.reduce((offset, size, i) => {
      gl.enableVertexAttribArray(i);
      gl.vertexAttribPointer(i, size, gl.FLOAT, false, 4 * stride, 4 * offset);
      gl.vertexAttribDivisor(i, Number(instanced));
      return offset + size;
    }, 0);
    if (indices) {
      gl.bindBuffer(gl.ELEMENT_ARRAY_BUFFER, indexBuffer);
      gl.bufferData(gl.ELEMENT_ARRAY_BUFFER, indices, gl.STATIC_DRAW);
    }
    return use();
  };
}

/** The offset and the scale that take the scene's metres to a picture's unit square. */
function placePicture(stage: Stage, { lattice }: MapPicture): number[] {
  const [x, y] = new Frame(lattice.origin).toLocal(...stage.middle);
  const [west, south] = latticePoint(lattice, 0, 0);
  return [x - west, y - south, 1 / (lattice.columns * lattice.cellM), 1 / (lattice.rows * lattice.cellM)];
}

/** Draws the land in relief through MapLibre's camera, with no height stretched. The ground in the middle of the view is the map's level. */
export class SceneLayer implements CustomLayerInterface {
  readonly id = 'scene';
  readonly type = 'custom';
  readonly renderingMode = '3d';
  private map?: MapLibre;
  private content: SceneContent = { look: { opacity: 1, lines: true }, crowns: true };
  private passes!: Record<'surface' | 'crowns' | 'lines', ReturnType<typeof createPass>>;
  private textures!: SignalTextures;
  private levelM?: number;

  /** `onDrawn` is given the way from a place to the screen, which gives nothing behind the camera. */
  constructor(
    private readonly onDrawn: (project: (place: Place) => [x: number, y: number] | undefined) => void,
  ) {}

  update(change: Partial<SceneContent>): void {
    this.content = { ...this.content, ...change };
    this.map?.triggerRepaint();
  }

  onAdd(map: MapLibre, gl: Gl): void {
    this.map = map;
    this.textures = new SignalTextures(gl);
    this.passes = {
      surface: createPass(gl, SURFACE, [3, 2]),
      crowns: createPass(gl, CROWNS, [4, 1]),
      lines: createPass(gl, LINES, [3, 3, 4, 2], true),
    };
  }

  render(gl: Gl, { defaultProjectionData: { mainMatrix } }: CustomRenderMethodInput): void {
    const { stage, lines, picture, look, crowns } = this.content;
    const map = this.map!;
    if (!stage) return;
    const { scene } = stage;
    const centre = stage.place(map.getCenter().wrap().toArray());
    if (!Number.isNaN(centre[2])) this.levelM = centre[2];
    this.levelM ??= scene.groundM.find((heightM) => !Number.isNaN(heightM)) ?? 0;
    const matrix = placeScene(mainMatrix, stage, map.getCenter().lng, this.levelM);
    const clip = ([x, y, z]: Place) =>
      [0, 1, 3].map((row) => matrix[row] * x + matrix[4 + row] * y + matrix[8 + row] * z + matrix[12 + row]);
    const distance = clip([centre[0], centre[1], this.levelM])[2];
    const pixelsPerM = (512 * 2 ** map.getZoom()) / worldWidthM(stage.middle[1]);
    const draped = picture?.width ? picture : undefined;
    const share = (uniform: Uniforms) => {
      gl.uniformMatrix4fv(uniform('matrix'), false, matrix);
      gl.uniform1f(uniform('near'), NEAR_SHARE * distance);
      gl.uniform2f(uniform('halfSize'), stage.sizeM[0] / 2, stage.sizeM[1] / 2);
      gl.uniform1i(uniform('dark'), Number(isDark()));
      if (draped) gl.uniform4fv(uniform('toPicture'), placePicture(stage, draped));
      return uniform;
    };

    gl.disable(gl.BLEND);
    let uniform = share(this.passes.surface(scene.vertices, scene.triangles));
    this.textures.use(draped, look, uniform);
    gl.drawElements(gl.TRIANGLES, scene.triangles.length, gl.UNSIGNED_INT, 0);
    if (crowns && scene.crowns.length) {
      uniform = share(this.passes.crowns(scene.crowns));
      gl.uniform1f(uniform('opacity'), look.opacity);
      gl.uniform1f(uniform('sizeScale'), pixelsPerM * distance * map.getPixelRatio());
      gl.drawArrays(gl.POINTS, 0, scene.crowns.length / 5);
    }
    if (lines?.length) {
      gl.enable(gl.BLEND);
      gl.depthMask(false);
      uniform = share(this.passes.lines(lines));
      gl.uniform2f(uniform('viewPx'), gl.drawingBufferWidth, gl.drawingBufferHeight);
      gl.uniform1f(uniform('pixelRatio'), map.getPixelRatio());
      for (const hidden of [1, 0]) {
        gl.depthFunc(hidden ? gl.GREATER : gl.LEQUAL);
        gl.uniform1i(uniform('hidden'), hidden);
        gl.drawArraysInstanced(gl.TRIANGLE_STRIP, 0, 4, lines.length / NUMBERS_PER_LINE);
      }
    }
    gl.bindVertexArray(null);
    const { clientWidth, clientHeight } = map.getCanvas();
    this.onDrawn((place) => {
      const [x, y, w] = clip(place);
      return w > NEAR_SHARE * distance
        ? [((1 + x / w) * clientWidth) / 2, ((1 - y / w) * clientHeight) / 2]
        : undefined;
    });
  }
}

/** MapLibre's matrix takes Web Mercator. This one takes the scene's metres, with `levelM` on the map. */
function placeScene(
  mercator: ArrayLike<number>,
  { middle }: Stage,
  nearLongitude: number,
  levelM: number,
): number[] {
  const [[x, y], unit] = [toMercator(middle, nearLongitude), 1 / worldWidthM(middle[1])];
  const column = (east: number, south: number, up: number, one: number) =>
    [0, 1, 2, 3].map(
      (row) =>
        mercator[row] * east + mercator[4 + row] * south + mercator[8 + row] * up + mercator[12 + row] * one,
    );
  return [
    column(unit, 0, 0, 0),
    column(0, -unit, 0, 0),
    column(0, 0, unit, 0),
    column(x, y, -levelM * unit, 1),
  ].flat();
}
