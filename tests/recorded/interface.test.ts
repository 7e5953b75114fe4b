// What the command line of commit 74dc3c5 took and gave. Scripts rely on it, so the record never changes.
import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { parseProject, predict } from '@/lib';
import { smallProject, understory, understoryIn } from '../support/cli';
import { scratchFolder } from '../support/scratch';
import { keysOfLines, LINES } from './interface';

const { file, folder } = scratchFolder();
const { options, choices, keys } = JSON.parse(readFileSync('tests/fixtures/recorded-interface.json', 'utf8'));

it(
  'every option of the first release works, and gives all the keys and columns that it gave',
  { tags: 'long' },
  async () => {
    const used = LINES.flatMap((line) => line.split(' '));
    // tests/cli/serve.test.ts has the port.
    expect(
      Object.values(options)
        .flat()
        .filter((flag) => !used.includes(flag)),
    ).toEqual(['--port']);
    const found = await keysOfLines((...args) => understoryIn(folder, ...args), folder);
    expect(Object.keys(keys)).toEqual(LINES);
    expect(
      LINES.flatMap((line) =>
        keys[line].filter((key) => !found[line].includes(key)).map((key) => [line, key]),
      ),
    ).toEqual([]);
  },
);

it.each(Object.keys(options))('%s still takes each of its options', async (command) => {
  for (const flag of options[command])
    expect((await understory(command, `${flag}=1`, '--no-such')).stderr).toMatch(
      /no option --no-such|takes no value/,
    );
});

it.each(Object.keys(choices))('%s still takes each of its values', async (flag) => {
  const project = file(
    'small.json',
    smallProject({
      ground: 'flat',
      terrain: JSON.parse(readFileSync('tests/fixtures/format-1/plan.understory.json', 'utf8')).terrain,
      transmitters: [{ position: [-59.9, -3.1] }],
    }),
  );
  const points = file('one.csv', 'latitude,longitude\n-3.1,-59.8996\n');
  for (const value of choices[flag]) {
    const { stdout } = await understory('predict', project, '--points', points, '--json', flag, value);
    expect([value, JSON.parse(stdout)[0].receivedDbm]).toEqual([value, expect.any(Number)]);
  }
});

it.each(['rubber-300', 'brazil-nut-170-h', 'brazil-nut-170-v', 'brazil-nut-245-h', 'brazil-nut-245-v'])(
  "a project may still name the thesis's preset %s",
  (preset) => {
    const plan = parseProject(smallProject({ model: { id: 'soares', preset } }));
    expect(plan.model.preset).toBe(preset);
    expect(predict(plan, [[0.0005, 0]])[0].receivedDbm).toBeLessThan(0);
  },
);
