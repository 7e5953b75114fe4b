import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { findPlaces, readSearch } from '@/lib/world/places';
import { AnswerCache } from '@/lib/world/service';
import { startService } from '../support/loopback';
import { sharedData, skipShared } from '../support/shared';
import { started } from './support';

test.each([
  '-3.08, -59.93',
  '3°04′48″S 59°55′48″W',
  'geo:-3.08,-59.93,90;u=35',
  'geo:0,0?q=-3.08,-59.93(Camp%202)',
  'geo:-3.08,-59.93?q=camp',
  'https://www.google.com/maps/@-3.08,-59.93,15z',
  'https://www.google.com.br/maps/place/Base/@-3.5,-59.5,12z/data=!4m6!3m5!3d-3.2!4d-59.1!8m2!3d-3.08!4d-59.93!16s',
  "https://www.google.com/maps/place/3%C2%B004'48.0%22S+59%C2%B055'48.0%22W/@-3.5,-59.5,12z",
  'https://www.google.com/maps/search/?api=1&query=-3.08%2C-59.93',
  'https://www.google.com/maps/search/-3.08,+-59.93?entry=tts',
  'Here: https://maps.google.com/?q=-3.08,-59.93&z=17',
  'maps.google.com/maps?ll=-3.08,-59.93',
  'https://www.openstreetmap.org/#map=15/-3.08/-59.93&layers=C',
  'https://www.openstreetmap.org/?mlat=-3.08&mlon=-59.93#map=9/-3.5/-59.5',
])('%s is read on the device', async (text) =>
  expect(await readSearch(text)).toEqual({ position: [expect.closeTo(-59.93, 6), expect.closeTo(-3.08, 6)] }),
);

test('a short link of OpenStreetMap is decoded, as in its wiki’s example', async () =>
  expect(await readSearch('https://osm.org/go/0EEQjE--')).toEqual({
    position: [expect.closeTo(0.055, 2), expect.closeTo(51.511, 2)],
  }));

test.each([
  ['Reserva Ducke', 'Reserva Ducke'],
  ['BR-174 km 45', 'BR-174 km 45'],
  ['69060-001', '69060-001'],
  ['東京', '東京'],
  ['geo:0,0?q=Reserva+Ducke', 'Reserva Ducke'],
  ['https://www.google.com/maps/search/Reserva+Ducke', 'Reserva Ducke'],
])('%s is a name', async (text, name) => expect(await readSearch(text)).toBe(name));

test.each([
  ['-3.08, -', /not one clear position/],
  ['89, 10', /latitude is 89/],
  ['https://maps.app.goo.gl/AbC123', /Open it, and copy the full address/],
])('%s is refused, and is not sent as a name', (text, message) =>
  expect(readSearch(text)).rejects.toThrow(message),
);

const feature = (coordinates, properties) => ({ geometry: { coordinates }, properties });

test('Photon gets the name alone, once, and its odd entries are left out', async () => {
  const asked = [];
  const features = [
    feature([13.39, 52.52], { name: 'Berlin', city: 'Berlin', country: 'Deutschland' }),
    feature([13.4, 52.52], { name: 'Berlin', country: 'Deutschland' }),
    feature([-71.2, 44.5], { street: 'Main Street', housenumber: '4', city: 'Berlin', state: 7 }),
    feature([0, -90], { name: 'South Pole' }),
    null,
  ];
  const { root } = await started(
    startService(({ url }, response) => [asked.push(url), response.end(JSON.stringify({ features }))]),
  );
  const cache = new AnswerCache();
  for (const language of ['en', 'en', 'pt-BR'])
    expect(await findPlaces(`${root}/api/`, 'Berlin & co', language, { cache })).toEqual([
      { position: [13.39, 52.52], name: 'Berlin', region: 'Deutschland' },
      { position: [-71.2, 44.5], name: 'Main Street 4', region: 'Berlin' },
    ]);
  expect(asked).toEqual([
    '/api/?q=Berlin+%26+co&limit=6&lang=en',
    '/api/?q=Berlin+%26+co&limit=6&lang=default',
  ]);
});

test.each([
  ['fails', (response) => response.writeHead(503).end()],
  ['sends a page', (response) => response.end('<p>Sign in')],
  ['hangs', () => {}],
])('a search that %s is named, with the way around it', async (_, answer) => {
  const { root } = await started(startService((_, response) => answer(response)));
  await expect(findPlaces(root, 'Berlin', 'en', { timeoutMs: 200 })).rejects.toThrow(
    /place search \(127.*Type a position/,
  );
});

test.skipIf(skipShared)('Photon’s real answers are read', async () => {
  const { root } = await started(
    startService(({ url }, response) => {
      const name = new URL(url, root).searchParams.get('q');
      response.statusCode = name === 'invalid_request' ? 400 : 200;
      response.end(readFileSync(sharedData('services/photon', `${name}.json`)));
    }),
  );
  const region = 'New York, United States of America';
  expect(await findPlaces(root, 'madison_square_garden', 'en')).toEqual([
    {
      position: [expect.closeTo(-73.99355, 5), expect.closeTo(40.750525, 5)],
      name: 'Madison Square Garden',
      region: `Pennsylvania Plaza 4, ${region}`,
    },
  ]);
  expect(await findPlaces(root, 'reverse', 'en')).toMatchObject([{ name: 'Pennsylvania Plaza 4', region }]);
  expect(await findPlaces(root, 'no_results', 'en')).toEqual([]);
  await expect(findPlaces(root, 'invalid_request', 'en')).rejects.toThrow(/no answer that can be read/);
});
