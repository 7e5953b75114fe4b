import type { Point } from '../../geo/frame';
import { emptyShape, type Shape } from './features';
import { damaged, dataView } from './layer';

const HAS_SRID = 0x20000000;

/** Well-known binary, or PostGIS's extension of it, which may name its coordinate system. */
export function readWkb(bytes: Uint8Array): Shape & { srid?: number } {
  const shape: Shape & { srid?: number } = emptyShape();
  const view = dataView(bytes);
  let at = 0;
  const read = () => {
    const little = view.getUint8(at++) === 1;
    const int = () => view.getUint32((at += 4) - 4, little);
    const code = int();
    if (code & HAS_SRID) shape.srid = int();
    // Z and M show in the thousands (ISO) or in the top bits (extended).
    const plain = code & 0xffff;
    const extras = [0, 1, 1, 2][Math.floor(plain / 1000)] + (code >>> 31) + ((code >>> 30) & 1);
    const point = (): Point => {
      const from = at;
      at += 16 + 8 * extras;
      return [view.getFloat64(from, little), view.getFloat64(from + 8, little)];
    };
    const many = <T>(item: () => T) => {
      const count = int();
      return count > bytes.length ? damaged() : Array.from({ length: count }, item);
    };
    const type = plain % 1000;
    if (type === 1) shape.points.push(point());
    else if (type === 2) (shape.lines ??= []).push(many(point));
    else if (type === 3) shape.polygons.push(many(() => many(point)));
    else if ([4, 5, 6, 7, 11, 12].includes(type)) many(() => shape.curved || read());
    else shape.curved = true;
  };
  read();
  return shape;
}
