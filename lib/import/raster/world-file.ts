import { refuse } from '../../text/message';
import { isUsableAffine, type Affine } from './raster-file';

/** Six numbers: the step east and north along a row, the same down a column, and the centre of the first pixel. */
export function parseWorldFile(text: string): Affine {
  const numbers = text.split(/\s+/).map((word) => Number(word.replace(',', '.')));
  const [a, d, b, e, x, y] = numbers;
  const transform: Affine = [x - (a + b) / 2, a, b, y - (d + e) / 2, d, e];
  if (numbers.length !== 6 || !isUsableAffine(transform))
    refuse('Its world file does not hold six numbers that place a raster. Export the two files again.');
  return transform;
}
