import { LIMITS } from '@/lib/plan/limits';
import { CODES_PER_UNIT, FADED, FLOOR_CODE, type MapPicture } from '@/lib/render/picture';
import { setFilters, type Gl, type Uniforms } from './gl';

/**
 * For fragment shaders: the signal at a place in its picture, with premultiplied alpha. Levels are interpolated between
 * the cells, so the edge of the signal and the lines stay sharp at any zoom. A line fades out where the level falls so
 * steeply that the colours make an edge by themselves, as at a trunk's shadow.
 */
export const SIGNAL_AT = `uniform sampler2D image;
uniform highp usampler2D codes;
uniform bool hasLevels;
uniform float lines[${LIMITS.thresholds}];
uniform int lineCount;
uniform float opacity, pixelRatio, fadeOver;
float codeAt(ivec2 cell) {
  return float(texelFetch(codes, clamp(cell, ivec2(0), textureSize(codes, 0) - 1), 0).r);
}
vec4 signalAt(vec2 uv) {
  vec4 pixel = texture(image, uv);
  if (!hasLevels) return pixel * opacity;
  vec2 at = uv * vec2(textureSize(codes, 0)) - 0.5;
  ivec2 low = ivec2(floor(at));
  vec2 past = at - floor(at);
  vec4 around = vec4(codeAt(low), codeAt(low + ivec2(1, 0)), codeAt(low + ivec2(0, 1)), codeAt(low + 1));
  vec4 weights = step(0.5, around) * vec4(1.0 - past.x, past.x, 1.0 - past.x, past.x)
    * vec4(1.0 - past.y, 1.0 - past.y, past.y, past.y);
  float known = max(dot(weights, vec4(1.0)), 1e-4);
  float level = (dot(weights, around) / known - ${FLOOR_CODE}.0) / ${CODES_PER_UNIT}.0;
  float slope = max(length(vec2(dFdx(level), dFdy(level))), 1e-4);
  float inside = clamp((known - 0.5) / max(fwidth(known), 1e-4) + 0.5, 0.0, 1.0);
  float away = 1e9;
  for (int i = 0; i < lineCount; i++) away = min(away, abs(level - lines[i]));
  float line = clamp(0.55 * pixelRatio + 0.5 - away / slope, 0.0, 1.0) * (1.0 - smoothstep(1.5, 4.0, slope * pixelRatio));
  vec4 fill = vec4(pixel.rgb / known, 1.0) * opacity * clamp(level / slope + 0.5, 0.0, 1.0);
  if (fadeOver > 0.0) fill *= mix(${FADED}, 1.0, clamp(level / fadeOver, 0.0, 1.0));
  return inside * mix(fill, vec4(0.04, 0.09, 0.16, 1.0), 0.62 * line);
}`;

export interface SignalLook {
  opacity: number;
  lines: boolean;
}

type Painted = Pick<MapPicture, 'width' | 'height' | 'pixels' | 'levels'>;

const CLEAR: Painted = { width: 1, height: 1, pixels: new Uint8Array(4) };

/** The textures that `SIGNAL_AT` reads. */
export class SignalTextures {
  private readonly image: WebGLTexture;
  private readonly codes: WebGLTexture;
  private uploaded?: Painted;

  constructor(private readonly gl: Gl) {
    [this.image, this.codes] = [gl.createTexture(), gl.createTexture()];
  }

  use(picture: Painted = CLEAR, { opacity, lines }: SignalLook, uniform: Uniforms): void {
    const { gl } = this;
    const { width, height, pixels, levels } = picture;
    const fresh = picture !== this.uploaded;
    this.uploaded = picture;
    gl.activeTexture(gl.TEXTURE1);
    gl.bindTexture(gl.TEXTURE_2D, this.codes);
    if (fresh) {
      const [columns, rows, codes] = levels ? [width, height, levels.codes] : [1, 1, new Uint16Array(1)];
      gl.pixelStorei(gl.UNPACK_PREMULTIPLY_ALPHA_WEBGL, false);
      gl.pixelStorei(gl.UNPACK_ALIGNMENT, 2);
      gl.texImage2D(gl.TEXTURE_2D, 0, gl.R16UI, columns, rows, 0, gl.RED_INTEGER, gl.UNSIGNED_SHORT, codes);
      gl.pixelStorei(gl.UNPACK_ALIGNMENT, 4);
      setFilters(gl, gl.NEAREST);
    }
    gl.activeTexture(gl.TEXTURE0);
    gl.bindTexture(gl.TEXTURE_2D, this.image);
    if (fresh) {
      gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGBA, width, height, 0, gl.RGBA, gl.UNSIGNED_BYTE, pixels);
      // Classes that have no level between them keep the edges of their cells.
      setFilters(gl, gl.LINEAR, levels ? gl.LINEAR : gl.NEAREST);
    }
    const drawn = (lines && levels?.lines) || [];
    gl.uniform1i(uniform('codes'), 1);
    gl.uniform1i(uniform('hasLevels'), Number(Boolean(levels)));
    gl.uniform1i(uniform('lineCount'), drawn.length);
    if (drawn.length) gl.uniform1fv(uniform('lines'), drawn);
    gl.uniform1f(uniform('fadeOver'), levels?.fadeOver ?? 0);
    gl.uniform1f(uniform('opacity'), opacity);
    gl.uniform1f(uniform('pixelRatio'), devicePixelRatio);
  }
}
