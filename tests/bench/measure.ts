/** The median time of some runs, after warming up. */
export async function medianMs(work: () => unknown, runs = 7, warmUps = 2): Promise<number> {
  const times: number[] = [];
  for (let run = 0; run < warmUps + runs; run++) {
    const startMs = performance.now();
    await work();
    times.push(performance.now() - startMs);
  }
  return median(times.slice(warmUps));
}

/** The median of each measure. They take turns, so that a machine's slow spell does not skew their ratios. */
export async function inTurns(rounds: number, measures: (() => Promise<number>)[]): Promise<number[]> {
  const figures = measures.map((): number[] => []);
  for (let round = 0; round < rounds; round++)
    for (const [i, measure] of measures.entries()) figures[i].push(await measure());
  return figures.map(median);
}

export const median = (values: number[]): number => values.toSorted((a, b) => a - b)[values.length >> 1];

export const ms = (value: number): string => `${value.toFixed(value < 100 ? 1 : 0)} ms`;

/** One line of results. A figure with a target says whether it is met. */
export function print(name: string, figure: string, target?: { text: string; met: boolean }): void {
  const verdict = target ? `${target.met ? 'meets' : 'MISSES'} ${target.text}` : '';
  console.log(`  ${name.padEnd(44)}${figure.padEnd(36)}${verdict}`.trimEnd());
}

export function printPeakMemory(maxMB: number): void {
  const peakMB = (process.resourceUsage().maxRSS * 1024) / 1e6;
  print('peak memory, workers included', `${peakMB.toFixed(0)} MB`, {
    text: `${maxMB} MB`,
    met: peakMB < maxMB,
  });
}
