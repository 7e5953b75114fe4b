import { inflateSync } from 'node:zlib';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readShareFragment, shareFragment } from '@/lib/export/share-link';
import { parseProject } from '@/lib/plan/file/parse';
import { serializeProject } from '@/lib/plan/file/serialize';
import { exampleProject, EXAMPLES } from '@/lib/plan/presets/examples';

test.each(Object.keys(EXAMPLES))('the %s example travels whole in a link', async (name) => {
  const plan = { ...exampleProject(name), name: 'Açaí & </script> 🌳' };
  const fragment = await shareFragment(plan);
  expect(fragment).toMatch(/^#plan=[\w-]+$/);
  expect(JSON.parse(inflateSync(Buffer.from(fragment.slice(6), 'base64url'))).name).toBe(plan.name);
  expect(serializeProject(await readShareFragment(fragment))).toBe(serializeProject(plan));
});

test('a link that was cut or changed is refused, never misread', async () => {
  const fragment = await shareFragment(exampleProject());
  await fc.assert(
    fc.asyncProperty(fc.integer({ min: 6, max: fragment.length - 3 }), fc.boolean(), async (at, cut) => {
      const rest = cut ? '' : (fragment[at] === 'g' ? 'A' : 'g') + fragment.slice(at + 1);
      await expect(readShareFragment(fragment.slice(0, at) + rest)).rejects.toThrow(/damaged or was cut/);
    }),
  );
});

test('a plan of 9,000 scattered trees is too large for a link', async () => {
  const trees = fc.sample(fc.nat(1e6), 18_000);
  const plan = parseProject({
    ...JSON.parse(serializeProject(exampleProject())),
    trees: Array.from({ length: 9000 }, (_, i) => ({
      position: [-59.93 + trees[i] / 1e8, -3.08 + trees[9000 + i] / 1e8],
    })),
  });
  expect(await shareFragment(plan)).toBeUndefined();
});
