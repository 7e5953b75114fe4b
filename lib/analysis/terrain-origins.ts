import type { Plan } from '../plan/plan';
import type { TerrainMap } from '../plan/world';
import { msg, type Message } from '../text/message';

/** A survey that tiles were made from. */
interface Origin {
  name: string;
  /** It ends the sentence "Elevations here come…". */
  from: Message;
  bare?: boolean;
  /** It fills the sea and the gaps of the others, and is of note only where it stands alone. */
  filler?: boolean;
  /** Why it steps even where the tiles name nothing else. */
  steps?: Message;
}

/** North of this Mapzen's set has ArcticDEM, a surface model, everywhere but in Norway. */
export const ARCTIC_DEG = 60;

const ARCTIC_STEPS = msg(
  'ArcticDEM measures from the ellipsoid and not from the sea, so the ground steps by tens of metres where it meets another source, as it does in its own gaps. Look for false cliffs in the side view.',
);

const national = (name: string): Origin => ({
  name,
  bare: true,
  from: msg('from {name}, a national survey whose years and error the tiles do not state.', {
    name,
  }),
});

const NATIONAL = msg('from a national survey, whose years and error the tiles do not state.');
const SRTM = msg(
  'from satellites, mostly the SRTM radar of 2000. Its pixels are 30 m wide, and nine in ten are within 16 m.',
);

/** By the names that tiles and plans give them. */
const ORIGINS = new Map<string, Origin>(
  Object.entries({
    ned: national('USGS 3DEP'),
    ned13: national('USGS 3DEP'),
    ned_topobathy: national('USGS 3DEP'),
    nrcan_cdem: national('NRCan CDEM'),
    mx_lidar: national('INEGI'),
    uk_lidar: national('Environment Agency LiDAR'),
    austria: national('DGM Österreich'),
    kartverket: national('Kartverket'),
    nzlinz: national('LINZ'),
    geoscience_au: national('Geoscience Australia'),
    national: { name: 'Mapterhorn', bare: true, from: NATIONAL },
    srtm: { name: 'SRTM', from: SRTM },
    eudem: {
      name: 'EU-DEM',
      from: msg('from EU-DEM, a blend of the satellites SRTM and ASTER. Its pixels are 25 m wide.'),
    },
    glo30: {
      name: 'Copernicus GLO-30',
      from: msg(
        'from Copernicus GLO-30, a satellite radar of 2010 to 2015. Its pixels are 30 m wide, and nine in ten are within 4 m of the surface, which in a forest lies near the treetops.',
      ),
    },
    pgdc_5m: {
      name: 'ArcticDEM',
      from: msg('from ArcticDEM, which is made from satellite pictures and follows the treetops.'),
      steps: ARCTIC_STEPS,
    },
    gmted: {
      name: 'GMTED2010',
      filler: true,
      from: msg('from GMTED2010. Its pixels are over 200 m wide, so it misses small hills.'),
    },
    etopo1: {
      name: 'ETOPO1',
      filler: true,
      from: msg('from ETOPO1. Its pixels are nearly 2 km wide, so it misses most hills.'),
    },
  }),
);

export const originOf = (name: string): Origin =>
  ORIGINS.get(name) ?? { name, from: msg('from a source that the tiles call “{name}”.', { name }) };

/** Each once, though it may go by several names. */
const originsOf = ({ fetched }: TerrainMap): Origin[] => [
  ...new Map((fetched?.origins ?? []).map(originOf).map((origin) => [origin.name, origin])).values(),
];

const onlyFrom = (from: Message) => msg('Elevations here come {from}', { from });

/** For public tiles that name no origin. */
function guessedOrigin({ fetched, credit, elevation }: TerrainMap): { note: Message; steps?: Message }[] {
  if (!fetched || !credit) return [];
  if (fetched.surface === 'bare') return [{ note: onlyFrom(NATIONAL) }];
  if (fetched.surface === 'maybe-bare')
    return [
      { note: msg('The tiles do not say whether they come from a national survey or from satellites.') },
    ];
  if (elevation.lattice.origin[1] < ARCTIC_DEG) return [{ note: onlyFrom(SRTM) }];
  const note = msg(
    'The tiles do not name their source. This far north it is mostly ArcticDEM, or the coarse GMTED2010.',
  );
  return [{ note, steps: ARCTIC_STEPS }];
}

function describedOrigins(terrain: TerrainMap): { note: Message; steps?: Message }[] {
  const origins = originsOf(terrain);
  if (!origins.length) return guessedOrigin(terrain);
  return origins.map(({ from, steps }, i) => ({
    note:
      origins.length === 1
        ? onlyFrom(from)
        : i
          ? msg('Others come {from}', { from })
          : msg('Some elevations here come {from}', { from }),
    steps,
  }));
}

/** Where fetched elevations come from. */
export const originNotes = (terrain: TerrainMap): Message[] =>
  describedOrigins(terrain).map(({ note }) => note);

/** Why the ground may have steps that are not real. */
export function stepWarning(terrain: TerrainMap): Message | undefined {
  const own = describedOrigins(terrain).find(({ steps }) => steps)?.steps;
  if (own || originsOf(terrain).length < 2) return own;
  return msg(
    'The elevations come from more than one source, and the ground may step where they meet. Look for false cliffs in the side view.',
  );
}

/** What must be read with any result that rests on fetched hills. */
export function terrainDoubts({ ground, terrain }: Plan): Message[] {
  if (ground !== 'terrain' || !terrain?.fetched) return [];
  return [
    ...(terrain.fetched.area ? [] : [msg('Not all of the terrain has arrived, so hills may be missing.')]),
    ...(stepWarning(terrain)
      ? [msg('The terrain may have false steps, where one source meets another.')]
      : []),
  ];
}
