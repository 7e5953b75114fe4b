import Lerc from 'lerc';

/** A block's samples, pixel by pixel. LERC keeps gaps in a mask, and they come back as NaN, or as `noData` among integers. */
export function unpackLerc(blob: ArrayBufferLike, noData: number | null): ArrayBufferLike {
  const { pixels, mask, bandMasks } = Lerc.decode(blob, { returnPixelInterleavedDims: true });
  const gap = pixels[0] instanceof Float32Array || pixels[0] instanceof Float64Array ? NaN : (noData ?? 0);
  pixels.forEach((band, i) => {
    const known = bandMasks?.[i] ?? mask;
    if (!known) return;
    const depth = band.length / known.length;
    for (let at = 0; at < known.length; at++) if (!known[at]) band.fill(gap, at * depth, (at + 1) * depth);
  });
  if (pixels.length === 1) return pixels[0].buffer;
  // Bands whose gaps differ are stored one after another.
  const woven: (typeof pixels)[0] = Reflect.construct(pixels[0].constructor, [
    pixels.length * pixels[0].length,
  ]);
  for (let at = 0; at < woven.length; at++)
    woven[at] = pixels[at % pixels.length][Math.floor(at / pixels.length)];
  return woven.buffer;
}
