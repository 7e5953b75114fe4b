// Synthetic output of the meshtastic program, laid out as it prints it.

const HEADERS = [
  'N',
  'User',
  'ID',
  'AKA',
  'Hardware',
  'Pubkey',
  'Role',
  'Latitude',
  'Longitude',
  'Altitude',
  'Battery',
  'Channel util.',
  'Tx air util.',
  'SNR',
  'Hops',
  'Channel',
  'LastHeard',
  'Since',
];

const widthOf = (text: string) => [...text.replace(/\p{Emoji_Presentation}/gu, '  ')].length;

/** `meshtastic --nodes` for rows of a name, a role, and perhaps a latitude and a longitude. */
export function nodesTable(nodes): string {
  const degrees = (value) => (value === undefined ? 'N/A' : `${value.toFixed(4)}°`);
  const rows = nodes.map(([name, role, latitude, longitude], i) => [
    String(i + 1),
    name,
    `!0000aa0${i}`,
    [...name].slice(0, 4).join(''),
    'RAK4631',
    'c3ludGhldGlj',
    role,
    degrees(latitude),
    degrees(longitude),
    latitude ? `${610 + i} m` : 'N/A',
    i ? '87%' : 'Powered',
    '4.25%',
    '0.61%',
    i ? '-6.25 dB' : 'N/A',
    String(i),
    '0',
    '2026-05-01 10:00:00',
    '2 mins ago',
  ]);
  const widths = HEADERS.map((_, k) => Math.max(...[HEADERS, ...rows].map((row) => widthOf(row[k]))));
  const line = (row) =>
    `│ ${row.map((cell, k) => cell + ' '.repeat(widths[k] - widthOf(cell))).join(' │ ')} │`;
  const rule = ([left, dash, cross, right]) =>
    left + widths.map((width) => dash.repeat(width + 2)).join(cross) + right;
  const body = rows.map(line).join(`\n${rule('├─┼┤')}\n`);
  return ['Connected to radio', rule('╒═╤╕'), line(HEADERS), rule('╞═╪╡'), body, rule('╘═╧╛'), ''].join('\n');
}

/** `meshtastic --info` for nodes by their ids. */
export const infoText = (nodes): string => `Connected to radio

Owner: Barn {1} (BARN)
My info: { "myNodeNum": 43521, "rebootCount": 3 }
Metadata: { "firmwareVersion": "2.6.11", "role": "ROUTER" }

Nodes in mesh: ${JSON.stringify(nodes, null, 2)}

Preferences: { "lora": { "txPower": 27, "region": "EU_868" } }

Channels:
  Index 0: PRIMARY psk=default { "psk": "AQ==", "moduleSettings": { "positionPrecision": 13 } }
`;
