import type { Map as MapLibre } from 'maplibre-gl';
import type { Picture } from '@/lib/render/picture';
import { setFilters, type Gl, type Uniforms } from './gl';
import { GlLayer, PLACE } from './gl-layer';

export const PICTURE_VERTEX = `${PLACE}
layout(location = 0) in vec4 corner;
out vec2 uv;
void main() { gl_Position = place(corner.xy); uv = corner.zw; }`;

const plain = `uniform sampler2D image;
uniform float opacity;
in vec2 uv;
out vec4 colour;
void main() { colour = texture(image, uv) * opacity; }`;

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

const PATTERNS = { plain, hatched };

/** A picture of the land. */
export class PictureLayer extends GlLayer<Picture> {
  private texture!: WebGLTexture;

  constructor(
    id: string,
    private readonly opacity = 1,
    pattern: keyof typeof PATTERNS = 'plain',
  ) {
    super(id, { vertex: PICTURE_VERTEX, fragment: PATTERNS[pattern] }, 4);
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
    setFilters(gl, gl.LINEAR);
  }

  protected draw(gl: Gl, { mesh, width }: Picture, uniform: Uniforms): void {
    if (!width) return;
    gl.activeTexture(gl.TEXTURE0);
    gl.bindTexture(gl.TEXTURE_2D, this.texture);
    gl.uniform1f(uniform('opacity'), this.opacity);
    gl.uniform1f(uniform('pixelRatio'), devicePixelRatio);
    gl.drawArrays(gl.TRIANGLES, 0, mesh.length / 4);
  }
}
