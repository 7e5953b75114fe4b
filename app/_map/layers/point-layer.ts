import type { Map as MapLibre } from 'maplibre-gl';
import type { Position } from '@/lib/geo/frame';
import { toMercator } from '@/lib/geo/mercator';
import { STROKE, symbolParts, SYMBOLS, type SymbolId } from '../../_ui/symbols';
import { setFilters, type Gl, type Uniforms } from './gl';
import { GlLayer, PLACE } from './gl-layer';

const IDS = Object.keys(SYMBOLS) as SymbolId[];
const TILE_PX = 64;
/** Those that call for attention are drawn last, and larger. */
const EMPHASIS: Partial<Record<SymbolId, number>> = {
  marginal: 1.1,
  failing: 1.1,
  critical: 1.3,
  cutOff: 1.15,
};

interface MapPoint {
  position: Position;
  symbol: SymbolId;
}

interface Points {
  anchor: [number, number];
  /** Each is x and y in Web Mercator from the anchor, the number of its symbol, and its relative size. */
  values: Float32Array;
  /** How far apart they would stand if spread evenly, in the same units. */
  spacing: number;
}

const vertex = `${PLACE}
uniform float sizePx;
layout(location = 0) in vec4 point;
out float symbol;
void main() { gl_Position = place(point.xy); gl_PointSize = sizePx * point.w; symbol = point.z; }`;

const fragment = `uniform sampler2D atlas;
uniform float opacity;
in float symbol;
out vec4 colour;
void main() { colour = opacity * texture(atlas, vec2((symbol + gl_PointCoord.x) / ${IDS.length}.0, gl_PointCoord.y)); }`;

function drawAtlas(): OffscreenCanvas {
  const canvas = new OffscreenCanvas(IDS.length * TILE_PX, TILE_PX);
  const pen = canvas.getContext('2d', { willReadFrequently: true })!;
  Object.assign(pen, { lineWidth: STROKE, lineJoin: 'round', lineCap: 'round' });
  // With a rim of one unit, so that no symbol bleeds into the next.
  const unitPx = TILE_PX / 26;
  IDS.forEach((id, i) => {
    const { outline, fill, rim, sign, ink } = symbolParts(id);
    pen.setTransform(unitPx, 0, 0, unitPx, i * TILE_PX + unitPx, unitPx);
    [pen.fillStyle, pen.strokeStyle] = [fill, rim];
    pen.fill(new Path2D(outline));
    pen.stroke(new Path2D(outline));
    pen.strokeStyle = ink;
    pen.stroke(new Path2D(sign));
  });
  return canvas;
}

function packPoints(points: MapPoint[]): Points {
  const [[longitude], anchor] = [points[0].position, toMercator(points[0].position)];
  const values = new Float32Array(4 * points.length);
  let [at, west, east, north, south] = [0, 0, 0, 0, 0];
  for (const emphasised of [false, true])
    for (const { position, symbol } of points) {
      if (symbol in EMPHASIS !== emphasised) continue;
      const place = toMercator(position, longitude);
      const [x, y] = [place[0] - anchor[0], place[1] - anchor[1]];
      [west, east, north, south] = [
        Math.min(west, x),
        Math.max(east, x),
        Math.min(north, y),
        Math.max(south, y),
      ];
      values[at++] = x;
      values[at++] = y;
      values[at++] = IDS.indexOf(symbol);
      values[at++] = EMPHASIS[symbol] ?? 1;
    }
  return { anchor, values, spacing: Math.max(east - west, south - north) / Math.sqrt(points.length) };
}

/** Symbols by the thousand. They shrink as they crowd, so that the signal shows between them. */
export class PointLayer extends GlLayer<Points> {
  private faded = false;
  private atlas?: WebGLTexture;

  constructor(
    id: string,
    private readonly sizesPx: [least: number, most: number],
  ) {
    super(id, { vertex, fragment }, 4);
  }

  showPoints(points: MapPoint[]): void {
    this.show(points.length ? packPoints(points) : undefined);
  }

  /** While their results are those of an earlier plan. */
  setFaded(faded: boolean): void {
    this.faded = faded;
    this.map?.triggerRepaint();
  }

  override onAdd(map: MapLibre, gl: Gl): void {
    super.onAdd(map, gl);
    this.atlas = undefined;
  }

  protected upload(gl: Gl, { values }: Points): void {
    gl.bufferData(gl.ARRAY_BUFFER, values, gl.DYNAMIC_DRAW);
  }

  protected draw(gl: Gl, { values, spacing }: Points, uniform: Uniforms): void {
    const fresh = !this.atlas;
    gl.activeTexture(gl.TEXTURE0);
    gl.bindTexture(gl.TEXTURE_2D, (this.atlas ??= gl.createTexture()));
    if (fresh) {
      gl.pixelStorei(gl.UNPACK_PREMULTIPLY_ALPHA_WEBGL, true);
      gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGBA, gl.RGBA, gl.UNSIGNED_BYTE, drawAtlas());
      gl.generateMipmap(gl.TEXTURE_2D);
      setFilters(gl, gl.LINEAR_MIPMAP_LINEAR, gl.LINEAR);
    }
    const [least, most] = this.sizesPx;
    const sizePx = Math.max(least, Math.min(most, 0.45 * spacing * 512 * 2 ** this.map!.getZoom()));
    gl.uniform1f(uniform('sizePx'), sizePx * this.map!.getPixelRatio());
    gl.uniform1f(uniform('opacity'), this.faded ? 0.45 : 1);
    gl.drawArrays(gl.POINTS, 0, values.length / 4);
  }
}
