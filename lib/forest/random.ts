// Saved plans hold seeds in place of trees, so these sequences are part of the file format.

function mix(word: number): number {
  word = Math.imul(word ^ (word >>> 16), 0x21f0aaad);
  word = Math.imul(word ^ (word >>> 15), 0x735a2d97);
  return word ^ (word >>> 15);
}

/** Uniform numbers in (0, 1), the same for the same whole-number seeds (SplitMix32). */
export function seededRandom(...seeds: number[]): () => number {
  let state = 0;
  for (const seed of seeds) state = mix((state + 0x9e3779b9) ^ seed);
  return () => {
    state = (state + 0x9e3779b9) | 0;
    return ((mix(state) >>> 0) + 0.5) / 2 ** 32;
  };
}

/** A standard normal number (Box-Muller). */
export const normal = (random: () => number): number =>
  Math.sqrt(-2 * Math.log(random())) * Math.cos(2 * Math.PI * random());
