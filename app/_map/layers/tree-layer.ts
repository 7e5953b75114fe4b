import { worldWidthM } from '@/lib/geo/mercator';
import type { TreeDots } from '../../_workers/trees-in-view';
import type { Gl, Uniforms } from './gl';
import { GlLayer, PLACE } from './gl-layer';

// A trunk is drawn to size once that is large enough to see, and as a dot that hints at its size before.
const vertex = `${PLACE}
uniform float pixelsPerM, dotPx;
layout(location = 0) in vec3 tree;
out float sizePx;
void main() {
  gl_Position = place(tree.xy);
  sizePx = max(tree.z * pixelsPerM, dotPx * (0.6 + 0.7 * sqrt(min(tree.z, 2.0)))) + 1.0;
  gl_PointSize = sizePx;
}`;

const fragment = `in float sizePx;
out vec4 colour;
void main() {
  float insidePx = (0.5 - length(gl_PointCoord - 0.5)) * sizePx;
  float rim = (1.0 - smoothstep(0.9, 1.7, insidePx)) * mix(0.55, 1.0, smoothstep(3.5, 5.5, sizePx));
  colour = vec4(mix(vec3(0.04, 0.17, 0.10), vec3(0.93, 0.97, 0.92), rim), 1.0) * clamp(insidePx, 0.0, 1.0);
}`;

export class TreeLayer extends GlLayer<TreeDots> {
  constructor() {
    super('trees', { vertex, fragment }, 3);
  }

  protected upload(gl: Gl, { dots }: TreeDots): void {
    gl.bufferData(gl.ARRAY_BUFFER, dots, gl.DYNAMIC_DRAW);
  }

  protected draw(gl: Gl, { dots }: TreeDots, uniform: Uniforms): void {
    const map = this.map!;
    const count = dots.length / 3;
    const pixelsPerM = (512 * 2 ** map.getZoom()) / worldWidthM(map.getCenter().lat);
    const dotPx = Math.max(2.2, Math.min(8, 5.5 * Math.sqrt(pixelsPerM), 260 / Math.sqrt(count)));
    gl.uniform1f(uniform('pixelsPerM'), pixelsPerM * map.getPixelRatio());
    gl.uniform1f(uniform('dotPx'), dotPx * map.getPixelRatio());
    gl.drawArrays(gl.POINTS, 0, count);
  }
}
