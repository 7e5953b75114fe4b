import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, it } from 'vitest';
import { canopyPlan, lossDb } from './support/landscapes';

const PAGES = [
  'README.md',
  'CONTRIBUTING.md',
  ...readdirSync('docs', { recursive: true, encoding: 'utf8' })
    .filter((name) => name.endsWith('.md'))
    .map((name) => join('docs', name)),
];

const USERS_PAGES = PAGES.filter((page) => /^docs\/(guides\/)?[^/]+$/.test(page));

const proseOf = (page: string) => readFileSync(page, 'utf8').replace(/^```[^]*?^```/gm, '');

/** As GitHub makes them from headings. */
const anchorsOf = (page: string) =>
  [...proseOf(page).matchAll(/^#+ (.*)/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\d _-]/gu, '')
      .replaceAll(' ', '-'),
  );

const LINKS = PAGES.flatMap((page) =>
  [...proseOf(page).matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)\)/g)].map(([, path, anchor]) => ({
    page,
    target: path ? join(dirname(page), path) : page,
    anchor,
  })),
);

it('links only to files and headings that exist', () => {
  expect(
    LINKS.filter(
      ({ target, anchor }) => !existsSync(target) || (anchor && !anchorsOf(target).includes(anchor)),
    ),
  ).toEqual([]);
});

it('has a link to every page from another', () => {
  const linked = new Set(LINKS.filter(({ page, target }) => page !== target).map(({ target }) => target));
  expect(PAGES.slice(1).filter((page) => !linked.has(page))).toEqual([]);
});

const pagesWith = (pattern: RegExp) =>
  PAGES.flatMap((page) => {
    const found = pattern.exec(proseOf(page).replace(/`[^`]*`|\]\([^)]*\)/g, ''));
    return found ? `${page}: ${found[0]}` : [];
  });

it('keeps the pages for users, with the guides, under 7,000 words', () => {
  const words = USERS_PAGES.flatMap((page) => proseOf(page).match(/\S*[\p{L}\d]\S*/gu));
  expect(words.length).toBeLessThanOrEqual(7000);
});

it('uses British spelling', () => {
  expect(pagesWith(/\b(\w{4,}iz(e[ds]?|ing|ation)|colors?|centers?|meters?|gray|neighbors?)\b/i)).toEqual([]);
});

it('shows every picture, and has no picture that is missing', () => {
  const text = PAGES.map(proseOf).join();
  const shown = new Set([...text.matchAll(/pictures\/([\w-]+\.\w+)/g)].map(([, name]) => name));
  expect([...shown].sort()).toEqual(readdirSync('docs/pictures').sort());
});

it('gives the losses that the canopy model predicts for each mast', () => {
  const plan = canopyPlan({ cover: { kind: 'broadleaf', heightM: 26 } });
  const rows = [...proseOf('docs/how-high.md').matchAll(/^\| (\d+) m.*\| ([\d.]+) dB/gm)];
  expect(rows).toHaveLength(4);
  for (const [, mastM, statedDb] of rows)
    expect(lossDb(plan, [0, 0, Number(mastM)], [2000, 0, 2])).toBeCloseTo(Number(statedDb), 1);
});
