import type { Shaders } from '../layers/gl';
import { SIGNAL_AT } from '../layers/signal-paint';

/**
 * From the scene's metres to the screen. MapLibre's own depths end at the level of its flat map, and would cut off
 * valleys, so these run from `near` to infinity.
 */
const PROJECT = `uniform mat4 matrix;
uniform float near;
uniform vec2 halfSize;
uniform vec4 toPicture;
vec4 project(vec3 at) {
  vec4 clip = matrix * vec4(at, 1.0);
  return vec4(clip.xy, clip.w - 2.0 * near, clip.w);
}
float rimFade(vec2 at) {
  vec2 inside = halfSize - abs(at);
  return smoothstep(0.0, 0.06 * max(halfSize.x, halfSize.y), min(inside.x, inside.y));
}
bool onPicture(vec2 uv) { return uv == clamp(uv, 0.0, 1.0); }`;

const FOLIAGE = 'vec3(0.47, 0.58, 0.44)';
/** The signal is thinner here than on the flat map, so that forest and open ground show under it. */
const SIGNAL_SHARE = '0.95';

export const SURFACE: Shaders = {
  vertex: `${PROJECT}
layout(location = 0) in vec3 at;
layout(location = 1) in vec2 look;
out vec2 uv, lit;
out float fade;
void main() {
  gl_Position = project(at);
  uv = (at.xy + toPicture.xy) * toPicture.zw;
  lit = look;
  fade = rimFade(at.xy);
}`,
  fragment: `${SIGNAL_AT}
uniform bool dark;
in vec2 uv, lit;
in float fade;
out vec4 colour;
void main() {
  vec4 signal = ${SIGNAL_SHARE} * signalAt(uv) * float(uv == clamp(uv, 0.0, 1.0));
  vec3 land = dark ? mix(vec3(0.27, 0.26, 0.23), 0.62 * ${FOLIAGE}, lit.y) : mix(vec3(0.90, 0.87, 0.76), ${FOLIAGE}, lit.y);
  colour = vec4(min((land * (1.0 - signal.a) + signal.rgb) * lit.x * (1.0 - 0.14 * lit.y), 1.0), 1.0) * fade;
}`,
};

/** Each crown is a point that is shaded as a ball. */
export const CROWNS: Shaders = {
  vertex: `${PROJECT}
uniform sampler2D image;
uniform float sizeScale, opacity;
uniform bool dark;
layout(location = 0) in vec4 crown;
layout(location = 1) in float tone;
out vec3 tint;
void main() {
  gl_Position = project(crown.xyz);
  gl_PointSize = 2.0 * crown.w * sizeScale / gl_Position.w;
  if (rimFade(crown.xy) < 0.9 || gl_PointSize < 1.5) gl_Position = vec4(2.0, 2.0, 2.0, 1.0);
  vec2 uv = (crown.xy + toPicture.xy) * toPicture.zw;
  vec4 signal = textureLod(image, uv, 0.0);
  tint = mix((dark ? 0.7 : 1.0) * ${FOLIAGE}, signal.rgb, 0.8 * ${SIGNAL_SHARE} * opacity * step(0.9, signal.a) * float(onPicture(uv))) * (0.85 + 0.3 * tone);
}`,
  fragment: `in vec3 tint;
out vec4 colour;
void main() {
  vec2 off = 2.0 * gl_PointCoord - 1.0;
  if (dot(off, off) > 1.0) discard;
  colour = vec4(tint * (0.8 - 0.3 * off.y - 0.12 * off.x + 0.15 * sqrt(1.0 - dot(off, off))), 1.0);
}`,
};

/** Lines of a width in pixels, with round ends. One of no length is a dot. In the `hidden` pass, each is as faint as its style says. */
export const LINES: Shaders = {
  vertex: `${PROJECT}
uniform vec2 viewPx;
uniform float pixelRatio;
uniform bool hidden;
layout(location = 0) in vec3 from;
layout(location = 1) in vec3 to;
layout(location = 2) in vec4 paint;
layout(location = 3) in vec2 style;
out vec2 spot;
flat out vec2 size;
flat out vec4 ink;
void main() {
  vec4 a = project(from), b = project(to);
  if (a.w < near) a = mix(a, b, (near - a.w) / (b.w - a.w));
  if (b.w < near) b = mix(b, a, (near - b.w) / (a.w - b.w));
  vec2 start = a.xy / a.w * viewPx / 2.0, end = b.xy / b.w * viewPx / 2.0;
  size = vec2(distance(start, end), style.x * pixelRatio / 2.0);
  vec2 along = size.x > 1e-3 ? (end - start) / size.x : vec2(1.0, 0.0);
  float far = float(gl_VertexID / 2), reach = size.y + 1.0;
  spot = vec2(mix(-reach, size.x + reach, far), gl_VertexID % 2 == 0 ? -reach : reach);
  vec2 at = start + along * spot.x + vec2(-along.y, along.x) * spot.y;
  // A little nearer, so that what lies on the ground is not lost in it.
  gl_Position = vec4(2.0 * at / viewPx, 1.0 - 2.006 * near / mix(a.w, b.w, far), 1.0);
  ink = vec4(paint.rgb, 1.0) * paint.a * (hidden ? style.y : 1.0);
  if (max(project(from).w, project(to).w) < near || ink.a == 0.0) gl_Position = vec4(2.0, 2.0, 2.0, 1.0);
}`,
  fragment: `in vec2 spot;
flat in vec2 size;
flat in vec4 ink;
out vec4 colour;
void main() {
  float away = length(vec2(spot.x - clamp(spot.x, 0.0, size.x), spot.y));
  colour = ink * clamp(size.y + 0.5 - away, 0.0, 1.0);
}`,
};
