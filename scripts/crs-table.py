"""Writes lib/geo/crs-table.json from the EPSG dataset that PROJ ships (Debian: apt install proj-bin)."""
import ctypes, ctypes.util, json, math, re, sqlite3

proj = ctypes.CDLL(ctypes.util.find_library('proj'))
proj.proj_create.restype = ctypes.c_void_p
proj.proj_as_proj_string.restype = proj.proj_context_get_database_path.restype = ctypes.c_char_p
proj.proj_log_level(None, 0)
db = sqlite3.connect(proj.proj_context_get_database_path(None).decode())
db.row_factory = sqlite3.Row
rows = lambda sql, *values: db.execute(sql, values).fetchall()
unit = {r['code']: r['conv_factor'] for r in rows("select * from unit_of_measure where auth_name='EPSG'")}
geodetic = {r['code']: r for r in rows("select * from geodetic_crs where auth_name='EPSG'")}
datum_of = lambda code: geodetic[code]['datum_code']


def definition(code):
    """The PROJ string without any datum shift; empty where PROJ has none."""
    crs = ctypes.c_void_p(proj.proj_create(None, f'EPSG:{code}'.encode()))
    text = (proj.proj_as_proj_string(None, crs, 1, None) or b'').decode()
    for datum, ellipsoid in [('WGS84', 'WGS84'), ('NAD83', 'GRS80'), ('NAD27', 'clrk66')]:
        text = text.replace(f'+datum={datum}', f'+ellps={ellipsoid}')
    return re.sub(r' \+(no_defs|type=crs|units=m\b|[xy]_0=0(?= )|(towgs84|nadgrids|vunits)=\S+)', '', text)


systems = {}
for code, r in geodetic.items():
    if r['type'].startswith('geographic'):
        grads = r['coordinate_system_code'] in (6403, 6425)
        systems[code] = [r['name'], definition(code) + (' +units=grad' if grads else ''), r['datum_code']]
aliases = lambda table, code: [a[0] for a in rows("select alt_name from alias_name where table_name=? and auth_name='EPSG' and code=?", table, code)]
south_west = {r[0] for r in rows("""select coordinate_system_code from axis where auth_name='EPSG'
    group by 1 having sum(orientation='south' and coordinate_system_order=1) and sum(orientation='west')""")}
by_alias = {}
for r in rows("select * from projected_crs where auth_name='EPSG' order by deprecated desc"):
    text = definition(r['code'])
    if text and r['coordinate_system_code'] in south_west and '+axis' not in text:
        text += ' +axis=swu'
    systems[r['code']] = [r['name'], text, datum_of(r['geodetic_crs_code'])]
    if re.match(r'\+proj=(s?omerc|merc|cass|krovak|nzmg|cea|labrd) ', text):
        by_alias.update({name.replace('_', ' '): r['code'] for name in [r['name']] + aliases('projected_crs', r['code'])})
compounds = {r['code']: [r['horiz_crs_code'], r['vertical_crs_code']] for r in rows("select * from compound_crs where auth_name='EPSG'")}
vertical = {r['code']: unit[r['uom_code']] for r in rows(
    """select v.code, a.uom_code from vertical_crs v join axis a on a.coordinate_system_code=v.coordinate_system_code
    and a.coordinate_system_auth_name='EPSG' where v.auth_name='EPSG' and a.uom_code<>9001""")}


def helmert(r):
    """Metres, arc seconds (position vector) and parts per million, as +towgs84 takes them."""
    t = [r[k] * unit[r['translation_uom_code']] for k in ('tx', 'ty', 'tz')]
    if r['rx'] is None:
        return t + [0] * 4
    sign = -1 if re.search('Coordinate Frame|CF', r['method_name'], re.I) else 1
    x, y, z = turn = [sign * r[k] * unit[r['rotation_uom_code']] for k in ('rx', 'ry', 'rz')]
    s = r['scale_difference'] * unit[r['scale_difference_uom_code']]
    if r['px'] is not None:  # Molodensky-Badekas turns about a pivot.
        a, b, c = r['px'], r['py'], r['pz']
        t = [t[0] - (s * a - z * b + y * c), t[1] - (z * a + s * b - x * c), t[2] - (x * b - y * a + s * c)]
    return t + [math.degrees(v) * 3600 for v in turn] + [s * 1e6]


links = {}
for r in rows("""select h.*, west_lon w, south_lat s, east_lon e, north_lat n, x.name area from helmert_transformation h
    join usage u on object_table_name='helmert_transformation' and object_auth_name='EPSG' and object_code=h.code
    join extent x on x.auth_name='EPSG' and x.code=extent_code where h.auth_name='EPSG' and not h.deprecated
    and not exists (select 1 from supersession join helmert_transformation_table n on n.code=replacement_code and n.auth_name='EPSG'
      where superseded_code=h.code and same_source_target_crs) order by h.code desc"""):
    if r['source_crs_code'] in geodetic and r['target_crs_code'] in geodetic:
        a, b, box = datum_of(r['source_crs_code']), datum_of(r['target_crs_code']), [r[k] for k in 'wsen']
        for source, target, sign in [(a, b, 1), (b, a, -1)]:
            links.setdefault(source, []).append((target, box, r['accuracy'] if r['accuracy'] is not None else 999, [sign * v for v in helmert(r)], r['area']))

size = lambda box: ((box[2] - box[0]) % 360 or 360) * (box[3] - box[1])
datum_rows = rows("select * from geodetic_datum where auth_name='EPSG'")
modern = {r['code'] for r in datum_rows if r['ellipsoid_code'] in (7019, 7030)}
# Each shift is [box, accuracy, parameters]. Datums with no direct link are reached through one that has.
shifts = {6326: [([-180, -90, 180, 90], 0, [0] * 7, '')]}
for _ in range(3):
    known = dict(shifts)
    for datum, found in links.items():
        if datum not in known:
            ways = [(box, round(accuracy + known[to][0][1], 2), [p + q for p, q in zip(values, known[to][0][2])], area)
                    for to, box, accuracy, values, area in found if to in known and (datum not in modern or not any(known[to][0][2]))]
            if ways:
                shifts[datum] = sorted(ways, key=lambda w: ('offshore' in w[3] and 'onshore' not in w[3], w[1], -size(w[0])))
by_name = {r['name']: r['code'] for r in datum_rows if not r['deprecated']}
gridded = {datum_of(r[0]) for r in rows("""select source_crs_code from grid_transformation where auth_name='EPSG'
    and not deprecated and (method_name like 'NTv%' or method_name like 'NADCON%' or method_name like '%Interpolation (IGN)%')""") if r[0] in geodetic}
datums = {}
for r in datum_rows:
    code = r['code']
    # "Monte Mario (Rome)" is "Monte Mario" with another prime meridian.
    twin = by_name.get(re.sub(r' \(.*\)$', '', r['name']), code) if r['prime_meridian_code'] != 8901 else code
    if r['deprecated']:
        twin = by_name.get(r['name'], twin)
    datums[code] = {
        'names': list(dict.fromkeys([r['name']] + aliases('geodetic_datum', code))) if not r['deprecated'] or twin == code else [],
        'shifts': [[box, accuracy, ','.join(f'{round(v, 6) + 0:.10g}' for v in (values if any(values[3:]) else values[:3]))]
                   for box, accuracy, values, _ in shifts.get(twin) or shifts.get(code, [])],
        **({'grid': True} if twin in gridded else {}),
    }

version = rows("select value from metadata where key='EPSG.VERSION'")[0][0]
block = lambda table: '{\n' + ',\n'.join(f'"{k}":' + json.dumps(v, separators=(',', ':')) for k, v in sorted(table.items())) + '\n}'
parts = {'systems': systems, 'codesByName': by_alias, 'compounds': compounds, 'verticalUnitsM': vertical, 'datums': datums}
with open('lib/geo/crs-table.json', 'w') as out:
    out.write(f'{{"source":"Derived by scripts/crs-table.py from the EPSG Dataset {version}, owned by IOGP: https://epsg.org/terms-of-use.html",\n')
    out.write(',\n'.join(f'"{name}":{block(table)}' for name, table in parts.items()) + '}\n')
