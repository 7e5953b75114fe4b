import type { CustomLayerInterface, Map as MapLibre } from 'maplibre-gl';
import { toMercator } from '@/lib/geo/mercator';

export type Gl = WebGL2RenderingContext;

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
  private program!: WebGLProgram;
  private buffer!: WebGLBuffer;

  constructor(
    readonly id: string,
    private readonly shaders: { vertex: string; fragment: string },
    private readonly numbersPerVertex: number,
  ) {}

  protected abstract upload(gl: Gl, data: Data): void;
  protected abstract draw(gl: Gl, data: Data, uniform: (name: string) => WebGLUniformLocation | null): void;

  show(data: Data | undefined): void {
    this.data = data;
    this.map?.triggerRepaint();
  }

  /** Also called when a lost context comes back. */
  onAdd(map: MapLibre, gl: Gl): void {
    [this.map, this.uploaded, this.program, this.buffer] = [
      map,
      undefined,
      gl.createProgram(),
      gl.createBuffer(),
    ];
    for (const [kind, source] of [
      [gl.VERTEX_SHADER, this.shaders.vertex],
      [gl.FRAGMENT_SHADER, this.shaders.fragment],
    ] as const) {
      const shader = gl.createShader(kind)!;
      gl.shaderSource(shader, `#version 300 es\nprecision highp float;\n${source}`);
      gl.compileShader(shader);
      gl.attachShader(this.program, shader);
    }
    gl.linkProgram(this.program);
  }

  render(gl: Gl): void {
    const { data, map, program } = this;
    if (!data || !map) return;
    gl.useProgram(program);
    gl.bindBuffer(gl.ARRAY_BUFFER, this.buffer);
    if (this.uploaded !== data) this.upload(gl, data);
    this.uploaded = data;
    gl.enableVertexAttribArray(0);
    gl.vertexAttribPointer(0, this.numbersPerVertex, gl.FLOAT, false, 0, 0);
    const [x, y] = toMercator(map.getCenter().toArray());
    const worldPx = 512 * 2 ** map.getZoom();
    const { clientWidth, clientHeight } = map.getCanvas();
    const shift = data.anchor[0] - x;
    const uniform = (name: string) => gl.getUniformLocation(program, name);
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
