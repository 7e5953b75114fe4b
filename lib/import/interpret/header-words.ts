export type Meaning =
  | 'longitude'
  | 'latitude'
  | 'east'
  | 'north'
  | 'position'
  | 'azimuth'
  | 'distance'
  | 'plot'
  | 'diameter'
  | 'circumference'
  | 'height'
  | 'species'
  | 'genus'
  /** Beside one of these, a diameter or a height is not the trunk's or the tree's. */
  | 'otherSize';

/**
 * What columns are called. To teach the readers a word or a language, add it here, spelt as people write it.
 * Letter case, accents and punctuation do not matter, "ä" also stands for "ae", and a long word is also known by the
 * ten letters that a shapefile keeps. The likelier words come first. `east` and `north` list partners in the same order.
 */
export const HEADER_WORDS: Record<string, Partial<Record<Meaning, string>>> = {
  English: {
    position: 'position, location, coordinates, coords, geometry, geom, geo point, point, wkt, gps',
    azimuth: 'azimuth, azim, azi, az, bearing',
    distance: 'distance, dist, hdist, hd',
    plot: 'plot, subplot, subp, plt, quadrat, transect, site, stand, cluster',
    diameter: 'dbh, diameter, diameters, diam',
    circumference: 'cbh, gbh, circumference, circumf, circum, circ, girth',
    height: 'height, ht, hgt',
    species: 'species, taxon',
    genus: 'genus',
    otherSize:
      'crown, canopy diameter, class, classes, code, date, flag, method, unit, error, err, increment, increments, growth, id, pom, hom',
  },
  Portuguese: {
    east: 'leste',
    north: 'norte',
    position: 'posição, coordenadas, localização',
    azimuth: 'azimute',
    distance: 'distância',
    plot: 'parcela, subparcela, talhão, ut, unidade amostral, conglomerado',
    diameter: 'dap, diâmetro',
    circumference: 'cap, circunferência, circunf, perímetro',
    height: 'altura',
    species: 'espécie, espécies',
    genus: 'gênero',
    otherSize: 'copa, classe, clas, cod, código, data, unidade, erro, incremento',
  },
  Spanish: {
    east: 'este',
    north: 'norte',
    position: 'posición, ubicación',
    azimuth: 'acimut, rumbo',
    plot: 'estadillo, sitio, rodal',
    diameter: 'diámetro normal, dn',
    otherSize: 'clase, fecha',
  },
  French: {
    east: 'est',
    north: 'nord',
    position: 'coordonnées, localisation',
    azimuth: 'azimut',
    plot: 'placette, parcelle, idp',
    diameter: 'dhp, diamètre',
    circumference: 'circonférence, circonf',
    height: 'hauteur, htot',
    species: 'espèce, essence, nom latin',
    genus: 'genre',
    otherSize: 'houppier, couronne, hauteur tronc, hauteur du tronc, fût',
  },
  Italian: {
    position: 'posizione, coordinate',
    distance: 'distanza',
    plot: 'area di saggio, ads, particella',
    circumference: 'circonferenza',
    height: 'altezza',
    species: 'specie, nome scientifico',
    genus: 'genere',
    otherSize: 'chioma, inserzione, slm, s.l.m.',
  },
  German: {
    longitude: 'Längengrad, geographische Länge, geografische Länge, geogr. Länge',
    latitude: 'Breitengrad, geographische Breite, geografische Breite, geogr. Breite',
    east: 'Rechtswert, Ostwert, Rechts, Ost, RW',
    north: 'Hochwert, Nordwert, Hoch, Nord, HW',
    position: 'Koordinaten, Standort',
    distance: 'Entfernung, Distanz, Abstand, Horizontaldistanz, Hori',
    plot: 'Probefläche, Probekreis, Stichprobe, Stichprobenpunkt, Fläche, Parzelle, Trakt, Ecke',
    diameter: 'BHD, Brusthöhendurchmesser, Stammdurchmesser, Durchmesser',
    circumference: 'Stammumfang, Stammumfg, Umfang, StU',
    height: 'Baumhöhe, Höhe',
    species: 'Baumart, Art bot, Artname, Art',
    genus: 'Gattung',
    otherSize: 'Krone, Kronen, Kronenansatz, Gelände, Klasse, NN, NHN, ü. M., Meer',
  },
  Dutch: {
    longitude: 'lengtegraad',
    latitude: 'breedtegraad',
    east: 'oost',
    north: 'noord',
    position: 'locatie, coördinaten',
    distance: 'afstand',
    plot: 'proefvlak, steekproefpunt, perceel',
    diameter: 'stamdiameter, stamdikte, doorsnede',
    circumference: 'stamomtrek, omtrek',
    height: 'boomhoogte, hoogte',
    species: 'boomsoort, soortnaam, soort',
    genus: 'geslacht',
    otherSize: 'kroon, maaiveld, NAP',
  },
  Polish: {
    longitude: 'długość geograficzna, dł. geogr.',
    latitude: 'szerokość geograficzna, szer. geogr.',
    east: 'wschód',
    north: 'północ',
    position: 'współrzędne, położenie',
    azimuth: 'azymut',
    distance: 'odległość',
    plot: 'powierzchnia próbna, powierzchnia, pow',
    diameter: 'pierśnica, średnica',
    circumference: 'obwód',
    height: 'wysokość',
    species: 'gatunek, nazwa łacińska',
    genus: 'rodzaj',
    otherSize: 'korony, korona, klasa, n.p.m., npm',
  },
  Swedish: {
    east: 'öst, östlig, östkoordinat',
    north: 'nord, nordlig, nordkoordinat',
    position: 'koordinater',
    azimuth: 'riktning, bäring',
    distance: 'avstånd',
    plot: 'provyta, yta, trakt',
    diameter: 'brösthöjdsdiameter',
    circumference: 'stamomkrets, omkrets, stamomfång',
    height: 'trädhöjd, höjd',
    species: 'trädslag, trädart',
    genus: 'släkte',
    otherSize: 'krona, kron, klass, m.ö.h., möh, över havet',
  },
  Finnish: {
    longitude: 'pituusaste, pituuspiiri',
    latitude: 'leveysaste, leveyspiiri',
    east: 'itä, itäkoordinaatti',
    north: 'pohjoinen, pohjoiskoordinaatti',
    position: 'sijainti, koordinaatit',
    azimuth: 'suunta, atsimuutti',
    distance: 'etäisyys',
    plot: 'koeala, kuvio',
    diameter: 'rinnankorkeusläpimitta, läpimitta, lpm, halkaisija',
    circumference: 'ympärysmitta, ympärys',
    height: 'pituus, korkeus',
    species: 'puulaji, laji',
    genus: 'suku',
    otherSize: 'latvus, latvuksen, luokka, kokoluokka, merenpinnasta, mpy',
  },
  Japanese: {
    longitude: '経度, 東経',
    latitude: '緯度, 北緯',
    position: '座標, 位置, 緯度経度',
    azimuth: '方位角, 方位',
    distance: '水平距離, 距離',
    plot: 'プロット, プロット番号, 調査区, 調査地, 林班, 小班',
    diameter: '胸高直径, 直径',
    circumference: '胸高周囲長, 胸高周囲, 周囲長, 幹周り, 幹回り, 幹周',
    height: '樹高, 高さ',
    species: '樹種, 樹種名, 学名, 種名, 和名',
    genus: '属, 属名',
    otherSize: '樹冠',
  },
};
