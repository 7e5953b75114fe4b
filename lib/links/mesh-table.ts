import type { Mesh } from './mesh';
import type { LinkEnd } from './types';

/** What one node of a mesh makes of another, by their numbers. Nothing if they have no antennas to talk by. */
export function meshCell({ nodes, transmitters, marginsDb, antennas }: Mesh, from: number, to: number) {
  const [at, back] = [from * nodes.length + to, to * nodes.length + from];
  if (marginsDb[at] === -Infinity) return undefined;
  const end: LinkEnd = { kind: 'node', id: transmitters[antennas[back]], from: transmitters[antennas[at]] };
  return { end, marginDb: marginsDb[at] };
}
