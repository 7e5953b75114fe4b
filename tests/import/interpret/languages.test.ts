import { expect, it } from 'vitest';
import { HEADER_WORDS } from '@/lib/import/interpret/header-words';
import { readTrees } from '../../support/inventories';
import { normaliseHeader } from '@/lib/import/interpret/headers';

const TREE = { position: [8.2, 48.2], diameterCm: expect.closeTo(50, 0), heightM: 18, species: 'Abies' };

// Each has a decoy first: a crown's size, or the height of the ground.
it.each([
  ['Längengrad;Breitengrad;Durchmesser Krone;Stammumfang in cm;Höhe ü. NN;Baumhöhe in m;Baumart', 157],
  ['LON;LAT;KRONEDURCH;STAMMUMFAN;GELAENDEHO;BAUMHOEHE;ART_BOT', 157],
  ['LON;LAT;MAXCROWNDIAMETER;STEMDIAMETER;MEASUREMENTHEIGHT;HEIGHT;SCIENTIFICNAME', 50],
  ['lon;lat;diametrocopa;diametrofustemm;alturacopa;alturaarvore;especie', 500],
  ['lon;lat;Kronendurchmesser;Durchmesser in Brusthöhe;Kronenansatzhöhe;Höhe;Art', 50],
  ['lon;lat;Kronenumfang;Umfang in 1 m Höhe;Geländehöhe;Hoehe;Baumart', 157],
  ['longitude;latitude;diamètre houppier;Circonférence (cm);hauteur tronc;Hauteur (m);Essence', 157],
  [
    'longitud;latitud;diámetro de copa;Diámetro a la altura del pecho;altura de copa;Altura total;Especie',
    50,
  ],
  ['longitudine;latitudine;diametro chioma;Circonferenza;altezza slm;Altezza;Specie', 157],
  ['lengtegraad;breedtegraad;kroondiameter;Stamdiameter;hoogte maaiveld;Boomhoogte;Boomsoort', 50],
  [
    'Długość geograficzna;Szerokość geograficzna;Średnica korony;Obwód na wys. 130 cm;Wysokość n.p.m.;Wysokość;Gatunek',
    157,
  ],
  ['longitud;latitud;Krondiameter;Stamomkrets;Höjd över havet;Trädhöjd;Trädslag', 157],
  ['pituusaste;leveysaste;Latvuksen läpimitta;Läpimitta;Korkeus mpy;Pituus;Puulaji', 50],
  ['経度;緯度;樹冠直径;胸高直径（ｃｍ）;標高;樹高m;樹種', 50],
])('reads %s', async (header, trunk) => {
  expect((await readTrees(`${header}\n8.2;48.2;9;${trunk};4;18;Abies\n`)).trees).toMatchObject([TREE]);
});

it.each([
  'stemDiameter',
  'stemAzimuth',
  'antennaHeightFt',
  'rxHeight',
  'txPowerDbm',
  'noiseDbm',
  'cableLossDb',
  'latitudeError',
  'longitude',
  'latin',
  'station',
  'baseline',
  'geoidHeight',
  'azimut',
])('reads %s as the same words in any letter case', (header) => {
  const words = header.replace(/[A-Z]/g, ' $&').toLowerCase();
  expect([header.toUpperCase(), header.toLowerCase()].map(normaliseHeader)).toEqual([words, words]);
});

it('knows each word for east beside its word for north', async () => {
  for (const { east = '', north = '' } of Object.values(HEADER_WORDS))
    for (const [i, x] of east.split(', ').filter(Boolean).entries()) {
      const y = north.split(', ')[i];
      expect((await readTrees(`${y};${x}\n0;500000\n`, { crs: '32621' })).columns).toEqual({ x, y });
    }
});

it.each([
  ['Shift JIS', '8c6f93783b88dc93783b8ef78d823b8ef78eed', '8358834d', 'スギ'],
  ['Windows-1250', '6c6f6e3b6c61743b5779736f6b6f9ce63b476174756e656b', '44b962', 'Dąb'],
  ['DOS', '6c6f6e3b6c61743b489468653b417274', '4c8472636865', 'Lärche'],
  ['Windows-1252', '6c6f6e3b6c61743b486175746575723b457370e86365', '50689c6e6978', 'Phœnix'],
])('tells a CSV file in %s by its text', async (_, header, name, species) => {
  const bytes = Buffer.concat([
    Buffer.from(header, 'hex'),
    Buffer.from('\n8.2;48.2;18;'),
    Buffer.from(name, 'hex'),
  ]);
  expect((await readTrees(bytes)).trees).toMatchObject([{ position: [8.2, 48.2], heightM: 18, species }]);
});

it('names the columns of numbers that went unused, in a language that it does not know', async () => {
  const { warnings } = await readTrees('lat;lon;fafaj;átmérő;magasság\n48.2;8.2;tölgy;50;18\n');
  expect(warnings).toContain('not used: átmérő, magasság.');
});
