import type { Map as MapLibre } from 'maplibre-gl';
import type { MapPicture } from '@/lib/render/picture';
import type { Gl, Uniforms } from './gl';
import { GlLayer } from './gl-layer';
import { PICTURE_VERTEX } from './picture-layer';
import { SIGNAL_AT, SignalTextures, type SignalLook } from './signal-paint';

const fragment = `${SIGNAL_AT}
in vec2 uv;
out vec4 colour;
void main() { colour = signalAt(uv); }`;

/** The heatmap. */
export class SignalLayer extends GlLayer<MapPicture> {
  /** On a basemap whose roads and names are part of a pale picture, the signal tints it like ink, and so leaves them dark. */
  onPaper = false;
  private look: SignalLook = { opacity: 1, lines: true };
  private textures!: SignalTextures;

  constructor() {
    super('signal', { vertex: PICTURE_VERTEX, fragment }, 4);
  }

  setLook(look: SignalLook): void {
    this.look = look;
    this.map?.triggerRepaint();
  }

  override onAdd(map: MapLibre, gl: Gl): void {
    super.onAdd(map, gl);
    this.textures = new SignalTextures(gl);
  }

  protected upload(gl: Gl, { mesh }: MapPicture): void {
    gl.bufferData(gl.ARRAY_BUFFER, mesh, gl.DYNAMIC_DRAW);
  }

  protected draw(gl: Gl, picture: MapPicture, uniform: Uniforms): void {
    if (!picture.width) return;
    this.textures.use(picture, this.look, uniform);
    const vertices = picture.mesh.length / 4;
    if (this.onPaper) {
      gl.blendFuncSeparate(gl.DST_COLOR, gl.ONE_MINUS_SRC_ALPHA, gl.ZERO, gl.ONE);
      gl.drawArrays(gl.TRIANGLES, 0, vertices);
      // Where no tile has come, there is nothing to tint.
      gl.blendFunc(gl.ONE_MINUS_DST_ALPHA, gl.ONE);
    }
    gl.drawArrays(gl.TRIANGLES, 0, vertices);
  }
}
