import type { Map as MapLibre } from 'maplibre-gl';
import type { Picture } from '@/lib/render/picture';
import { GlLayer, PLACE, type Gl } from './gl-layer';

const vertex = `${PLACE}
layout(location = 0) in vec4 corner;
out vec2 uv;
void main() { gl_Position = place(corner.xy); uv = corner.zw; }`;

const plain = `uniform sampler2D image;
uniform float opacity;
in vec2 uv;
out vec4 colour;
void main() { colour = texture(image, uv) * opacity; }`;

/** Fine dots in staggered rows wherever the picture has colour, so that what lies under them keeps its own. */
const stippled = `uniform sampler2D image;
uniform float opacity;
uniform float pixelRatio;
in vec2 uv;
out vec4 colour;
void main() {
  vec2 at = gl_FragCoord.xy / (pixelRatio * vec2(10.0, 8.0));
  at.x += 0.5 * floor(at.y);
  vec2 fromDot = (fract(at) - 0.5) * vec2(10.0, 8.0);
  float dark = 1.0 - smoothstep(0.6, 1.4, length(fromDot));
  // A glint beside each dot shows where the map is dark.
  float glint = 0.7 * (1.0 - dark) * (1.0 - smoothstep(0.4, 1.2, length(fromDot - vec2(-1.0, 1.0))));
  colour = (vec4(0.02, 0.16, 0.08, 1.0) * dark + vec4(0.7, 0.95, 0.7, 1.0) * glint) * opacity * texture(image, uv).a;
}`;

/** Slanting lines wherever the picture has colour, each dark beside light so that they show on any map. */
const hatched = `uniform sampler2D image;
uniform float opacity;
uniform float pixelRatio;
in vec2 uv;
out vec4 colour;
void main() {
  float across = mod((gl_FragCoord.x - gl_FragCoord.y) / pixelRatio, 14.0);
  float dark = 1.0 - smoothstep(0.5, 1.5, abs(across - 6.0));
  float light = (1.0 - dark) * (1.0 - smoothstep(0.5, 1.5, abs(across - 8.0)));
  colour = (vec4(0.25, 0.14, 0.0, 1.0) * dark + vec4(1.0) * light) * opacity * texture(image, uv).a;
}`;

const PATTERNS = { plain, stippled, hatched };

export class PictureLayer extends GlLayer<Picture> {
  private texture!: WebGLTexture;

  /** Unless `smooth`, cells keep their edges when zoomed in, since each is one prediction. */
  constructor(
    id: string,
    private readonly smooth = false,
    private opacity = 1,
    pattern: keyof typeof PATTERNS = 'plain',
  ) {
    super(id, { vertex, fragment: PATTERNS[pattern] }, 4);
  }

  setOpacity(opacity: number): void {
    this.opacity = opacity;
    this.map?.triggerRepaint();
  }

  override onAdd(map: MapLibre, gl: Gl): void {
    super.onAdd(map, gl);
    this.texture = gl.createTexture();
  }

  protected upload(gl: Gl, { mesh, width, height, pixels }: Picture): void {
    gl.bufferData(gl.ARRAY_BUFFER, mesh, gl.DYNAMIC_DRAW);
    gl.bindTexture(gl.TEXTURE_2D, this.texture);
    gl.pixelStorei(gl.UNPACK_PREMULTIPLY_ALPHA_WEBGL, true);
    gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGBA, width, height, 0, gl.RGBA, gl.UNSIGNED_BYTE, pixels);
    gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MIN_FILTER, gl.LINEAR);
    gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MAG_FILTER, this.smooth ? gl.LINEAR : gl.NEAREST);
    for (const side of [gl.TEXTURE_WRAP_S, gl.TEXTURE_WRAP_T])
      gl.texParameteri(gl.TEXTURE_2D, side, gl.CLAMP_TO_EDGE);
  }

  protected draw(
    gl: Gl,
    { mesh, width }: Picture,
    uniform: (name: string) => WebGLUniformLocation | null,
  ): void {
    if (!width) return;
    gl.activeTexture(gl.TEXTURE0);
    gl.bindTexture(gl.TEXTURE_2D, this.texture);
    gl.uniform1f(uniform('opacity'), this.opacity);
    gl.uniform1f(uniform('pixelRatio'), devicePixelRatio);
    gl.drawArrays(gl.TRIANGLES, 0, mesh.length / 4);
  }
}
