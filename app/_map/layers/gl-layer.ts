import type { CustomLayerInterface, Map as MapLibre } from 'maplibre-gl';
import { toMercator } from '@/lib/geo/mercator';
import { createProgram, type Gl, type Shaders, type Uniforms } from './gl';

/** For vertex shaders: from Web Mercator, measured from the layer's anchor, to the screen. */
export const PLACE = `uniform vec4 view;
vec4 place(vec2 at) { return vec4((at + view.xy) * view.zw, 0.0, 1.0); }`;

/**
 * A layer that draws typed arrays straight from a worker, since GeoJSON is too slow for a forest.
 * The map is always flat and north up, so placing a point is a shift and a scale.
 */
export abstract class GlLayer<Data extends { anchor: [number, number] }> implements CustomLayerInterface {
  readonly type = 'custom';
  protected map?: MapLibre;
  private data?: Data;
  private uploaded?: Data;
  private visible = true;
  private useProgram!: () => Uniforms;
  private buffer!: WebGLBuffer;

  constructor(
    readonly id: string,
    private readonly shaders: Shaders,
    private readonly numbersPerVertex: number,
  ) {}

  protected abstract upload(gl: Gl, data: Data): void;
  protected abstract draw(gl: Gl, data: Data, uniform: Uniforms): void;

  show(data: Data | undefined): void {
    this.data = data;
    this.map?.triggerRepaint();
  }

  setVisible(visible: boolean): void {
    this.visible = visible;
    this.map?.triggerRepaint();
  }

  /** Also called when a lost context comes back. */
  onAdd(map: MapLibre, gl: Gl): void {
    [this.map, this.uploaded, this.buffer] = [map, undefined, gl.createBuffer()];
    this.useProgram = createProgram(gl, this.shaders);
  }

  render(gl: Gl): void {
    const { data, map } = this;
    if (!data || !map || !this.visible) return;
    const uniform = this.useProgram();
    gl.bindBuffer(gl.ARRAY_BUFFER, this.buffer);
    if (this.uploaded !== data) this.upload(gl, data);
    this.uploaded = data;
    gl.enableVertexAttribArray(0);
    gl.vertexAttribPointer(0, this.numbersPerVertex, gl.FLOAT, false, 0, 0);
    const [x, y] = toMercator(map.getCenter().toArray());
    const worldPx = 512 * 2 ** map.getZoom();
    const { clientWidth, clientHeight } = map.getCanvas();
    const shift = data.anchor[0] - x;
    gl.uniform4f(
      uniform('view'),
      shift - Math.round(shift),
      data.anchor[1] - y,
      (2 * worldPx) / clientWidth,
      (-2 * worldPx) / clientHeight,
    );
    this.draw(gl, data, uniform);
  }
}
