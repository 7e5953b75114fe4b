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
    stderr: expect.stringContaining('grove, brazil-nut, rubber'),
  });
});

it('is quiet when its reader leaves', async () => {
  const { child, ended } = startUnderstory(['example']);
  child.stdout.destroy();
  expect(await ended).toMatchObject({ status: 0, stderr: '' });
});
