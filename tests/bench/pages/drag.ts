import { setTimeout as sleep } from 'node:timers/promises';
import type { Browser } from '@playwright/test';
import { serializeProject } from '@/lib/plan/file/serialize';
import type { Plan } from '@/lib/plan/plan';
import type { App } from '../../e2e/fixtures';
import { planWith, scatter, treesAt } from '../../support/plans';
import { longestTask, mb, memoryMb, skipRaster, takeLog } from './session';
import { median, ms, print } from '../measure';

const RADIUS_M = 500;
const trees = treesAt(scatter(50_000, RADIUS_M));

const under = (valueMs: number, maxMs: number) => ({ text: `≤ ${maxMs} ms`, met: valueMs <= maxMs });

export async function openForest(app: App, id: Plan['model']['id']): Promise<void> {
  const plan = planWith({ name: id, model: { id }, trees, grid: { radiusM: RADIUS_M, cellM: 1 } });
  await app.open(JSON.parse(serializeProject(plan)));
}

/** Drags the transmitter in single steps, and then round a circle without a stop. */
export async function timeDrag(browser: Browser, app: App, id: string): Promise<void> {
  const { page } = app;
  const [x, y] = await app.mast();
  let turn = 0;
  const move = (by: number) => page.mouse.move(x + 60 * Math.sin((turn += by)), y + 60 - 60 * Math.cos(turn));
  const circle = async (steps: number) => {
    for (let step = 0; step < steps; step++) await Promise.all([move(0.05), sleep(16)]);
    await app.settled();
  };
  /** From a move to the frame that draws its draft. A full map that comes first is an earlier move's. */
  const step = async () => {
    await takeLog(page);
    await move(0.2);
    const drawn = await page.waitForFunction(
      'log.pictures.find(({ drawnMs, width }) => drawnMs && width < 1000)?.drawnMs - log.moves[0]',
    );
    return (await drawn.jsonValue()) as number;
  };
  const fromRest = () =>
    app
      .settled()
      .then(() => sleep(300))
      .then(step);
  const report = (name: string, times: number[]) =>
    print(name, `${ms(median(times))}, at worst ${ms(Math.max(...times))}`, under(median(times), 100));

  await skipRaster(page, true);
  await page.mouse.move(x, y);
  await page.mouse.down();
  await circle(40);
  const [rested, refining]: number[][] = [[], []];
  for (let run = 0; run < 7; run++) {
    rested.push(await fromRest());
    await sleep(40 + 10 * run);
    refining.push(await step());
  }
  report(`${id}: first picture, from rest`, rested);
  report(`${id}: first picture, while refining`, refining);
  await app.settled();
  await takeLog(page);
  await circle(100);
  const { moves, pictures } = await takeLog(page);
  const drawn = pictures.filter(({ drawnMs }) => drawnMs! <= moves.at(-1)!);
  const gaps = drawn.slice(1).map(({ drawnMs }, i) => drawnMs! - drawn[i].drawnMs!);
  report(`${id}: between pictures, ${median(drawn.map(({ width }) => width))} cells across`, gaps);
  print(`${id}: full map after the last move`, ms(pictures.at(-1)!.arrivedMs - moves.at(-1)!));
  await skipRaster(page, false);
  const rastered = [await fromRest(), await fromRest(), await fromRest()];
  print(`${id}: first picture, with software WebGL`, ms(median(rastered)));
  const { ownMs, clockMs } = await longestTask(browser, page, () => circle(30));
  print(`${id}: longest main-thread task`, `${ms(ownMs)} (${ms(clockMs)} with waits)`, under(ownMs, 50));
  await page.mouse.up();
}

/** Two rounds of 200 edits by arrow key. The first fills the caches. */
export async function weighEdits(browser: Browser, app: App): Promise<void> {
  const held: Awaited<ReturnType<typeof memoryMb>>[] = [];
  await skipRaster(app.page, true);
  await app.page.locator('[data-handle=transmitter]').focus();
  for (const keys of [
    ['Up', 'Left', 'Down'],
    ['Down', 'Right', 'Up'],
  ]) {
    for (let edit = 0; edit < 200; edit++) await app.page.keyboard.press(`Arrow${keys[edit % 3]}`);
    await app.settled();
    held.push(await memoryMb(browser));
  }
  const [before, after] = held.map(({ page, worker }) => page + worker);
  print('memory after 200 rapid edits, and 200 more', held.map(mb).join(', '), {
    text: 'growth ≤ 10 %',
    met: after <= 1.1 * before,
  });
}
