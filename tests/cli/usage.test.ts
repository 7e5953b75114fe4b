import { expect, it } from 'vitest';
import { version } from '@/package.json';
import { startUnderstory, understory } from '../support/cli';

it('prints its version and help on stdout', async () => {
  expect(await understory('--version')).toEqual({ status: 0, stdout: `${version}\n`, stderr: '' });
  expect(await understory('--help')).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/serve[^]*example[^]*coverage[^]*predict/),
  });
  expect((await understory('coverage', '--help')).stdout).toContain('--threads N');
});

const COMMANDS = 'serve example coverage predict links network compare place schedule calibrate trees'.split(
  ' ',
);

it.each(COMMANDS)(
  'the help of %s is short, leads with an example, and names topics that explain the rest',
  async (name) => {
    const { stdout } = await understory(name, '--help');
    const lines = stdout.split('\n');
    expect(lines.length).toBeLessThan(45);
    expect(lines.filter((line) => line.length > 100)).toEqual([]);
    expect(stdout).toMatch(new RegExp(`Example:\n(  .*\n)*  understory ${name} .*\n\nOptions:\n  --`));
    const [, topics = ''] = stdout.split('explains them.\n');
    for (const [, topic, flags] of topics.matchAll(/^  (\w+) +([^]*?)(?=^  \w|$(?![^]))/gm)) {
      const explained = (await understory('help', topic)).stdout.match(/(?<=^  )--\S+/gm);
      expect(explained).toEqual(flags.trim().split(/\s+/));
    }
  },
);

it("gives a command's own options before the shared ones", async () => {
  const { stdout } = await understory('links', '--help');
  expect(stdout.match(/(?<=^  )--\S+/gm)).toEqual(['--mesh', '--all-scenarios', '--out', '--json']);
  expect(stdout).toMatch(/^  terrain +--ground --dem /m);
});

it.each([
  ['', 'command is missing'],
  ['constructor', 'no command "constructor"'],
  ['coverage', 'PROJECT is missing'],
  ['coverage a b', '"b" is one argument too many'],
  ['coverage a --ot x', 'no option --ot'],
  ['coverage a --out --json', '--out needs a value'],
  ['coverage a --out map.xyz', 'Use one of: .geojson'],
  ['coverage a --threads 0', 'whole number from 1'],
  ['coverage a --json=1', 'takes no value'],
  ['predict a', '--points FILE is missing'],
  ['predict a --points b --points c', 'only once'],
  ['serve --port 70000', 'from 0 to 65535'],
])('exits with 2 and one line for "%s"', async (line, message) => {
  const { status, stdout, stderr } = await understory(...line.split(' ').filter(Boolean));
  expect({ status, stdout }).toEqual({ status: 2, stdout: '' });
  expect(stderr.trimEnd().split('\n')).toEqual([expect.stringContaining(message)]);
});

it('prints the examples, and names them when asked for another', async () => {
  expect(JSON.parse((await understory('example')).stdout).name).toContain('synthetic');
  expect(JSON.parse((await understory('example', 'rubber')).stdout).radio.frequencyMHz).toBe(300);
  expect(await understory('example', 'oak')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('grove, brazil-nut, rubber, network.'),
  });
});

it('is quiet when its reader leaves', async () => {
  const { child, ended } = startUnderstory(['example']);
  child.stdout.destroy();
  expect(await ended).toMatchObject({ status: 0, stderr: '' });
});
